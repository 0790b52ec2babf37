core_sources += files(
  'background.cpp',
  'contour.cpp',
  'face_network.cpp',
  'faces.cpp',
  'green.cpp',
  'level.cpp',
  'nodes.cpp',
  'past_the_wall.cpp',
  'pipe_mean.cpp',
)

kernel_sources += files('kernels.cpp')
