core_sources += files(
  'data_spectrum.cpp',
  'modes.cpp',
  'transform.cpp',
)
