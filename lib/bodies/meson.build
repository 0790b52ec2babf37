core_sources += files(
  'capacitance.cpp',
  'defects.cpp',
  'dense/dense_system.cpp',
  'dielectric.cpp',
  'dielectrics.cpp',
  'electrode.cpp',
  'form.cpp',
  'geometry/body.cpp',
  'geometry/cover.cpp',
  'geometry/lattice.cpp',
  'geometry/level_set.cpp',
  'geometry/outline.cpp',
  'geometry/pieces.cpp',
  'geometry/placement.cpp',
  'geometry/shape.cpp',
  'geometry/survey.cpp',
  'links.cpp',
  'surface_field.cpp',
  'surface_fit.cpp',
  'tangential_flux.cpp',
)

kernel_sources += files('dense/kernels.cpp')
