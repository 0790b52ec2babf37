core_sources += files(
  'bessel.cpp',
  'exact_drop.cpp',
  'free_wall.cpp',
  'log_derivatives.cpp',
  'numerov_exterior.cpp',
  'wall.cpp',
)
