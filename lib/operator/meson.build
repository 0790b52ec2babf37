core_sources += files(
  'gradient.cpp',
  'numerov.cpp',
  'operator.cpp',
  'side_field.cpp',
  'side_lines.cpp',
  'spacing.cpp',
)

sources_shared_with_mpi += files(
  'operator.cpp',
  'spacing.cpp',
)
