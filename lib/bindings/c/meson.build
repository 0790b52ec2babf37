c_interface_sources = files(
  'basics.cpp',
  'bodies.cpp',
  'grids.cpp',
  'solver3d.cpp',
  'solvers.cpp',
)
