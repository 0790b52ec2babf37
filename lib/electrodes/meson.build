core_sources += files(
  'conductors.cpp',
  'electrode.cpp',
  'fluxes.cpp',
  'green.cpp',
  'surface.cpp',
)
