core_sources += files(
  'conductors.cpp',
  'fluxes.cpp',
  'green.cpp',
  'surface.cpp',
)
