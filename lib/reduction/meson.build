core_sources += files(
  'bands.cpp',
  'carries.cpp',
  'cross_term.cpp',
  'filters.cpp',
  'point_values.cpp',
  'strip_basis.cpp',
  'strip_sources.cpp',
  'strip_windows.cpp',
  'strips.cpp',
)

kernel_sources += files(
  'down_kernels.cpp',
  'up_kernels.cpp',
)
