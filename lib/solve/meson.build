core_sources += files(
  'corrector.cpp',
  'null_space.cpp',
  'pipeline.cpp',
  'plan.cpp',
  'results.cpp',
  'side_sources.cpp',
  'source.cpp',
  'wall_maps.cpp',
  'workspace.cpp',
)
