core_sources += files(
  'basis.cpp',
  'column_fft.cpp',
  'dense_transform.cpp',
  'fft.cpp',
  'planner.cpp',
  'real_transform.cpp',
  'series.cpp',
  'sizes.cpp',
)

kernel_sources += files('kernels.cpp')
