core_sources += files(
  'checked_pipeline.cpp',
  'checks/arrays.cpp',
  'checks/arrays3d.cpp',
  'checks/order.cpp',
  'checks/overlap.cpp',
  'checks/problem.cpp',
  'checks/values.cpp',
  'free_boundary.cpp',
  'grid.cpp',
  'photoionization.cpp',
  'solver.cpp',
  'solver3d.cpp',
)

sources_shared_with_mpi += files(
  'checks/arrays.cpp',
  'checks/overlap.cpp',
  'checks/values.cpp',
)
