core_sources += files(
  'exclusive_use.cpp',
  'fail.cpp',
  'floating_point.cpp',
  'fork.cpp',
  'interrupt.cpp',
  'memory.cpp',
  'table.cpp',
  'team.cpp',
)

sources_shared_with_mpi += files('fail.cpp', 'table.cpp')
