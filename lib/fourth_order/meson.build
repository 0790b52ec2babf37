core_sources += files(
  'even_line.cpp',
  'formula.cpp',
  'fourth_order.cpp',
  'gradient.cpp',
  'passes.cpp',
  'scheme.cpp',
  'side_terms.cpp',
  'source.cpp',
  'wall_row.cpp',
)

kernel_sources += files('kernels.cpp')
