c_interface_sources = files(
  'basics.cpp',
  'geometry.cpp',
  'solvers.cpp',
)
