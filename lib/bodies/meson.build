core_sources += files(
  'dielectric.cpp',
  'dielectrics.cpp',
  'electrode.cpp',
  'lattice.cpp',
  'level_set.cpp',
  'outline.cpp',
  'shape.cpp',
)
