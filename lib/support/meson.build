core_sources += files(
  'copy.cpp',
  'exclusive_use.cpp',
  'fail.cpp',
  'floating_point.cpp',
  'fork.cpp',
  'interrupt.cpp',
  'memory.cpp',
  'table.cpp',
  'team.cpp',
)

sources_shared_with_mpi += files('copy.cpp', 'fail.cpp', 'table.cpp')
