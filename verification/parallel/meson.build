if mpi.found()
  executable(
    'mpi_study',
    files('mpi_study.cpp', 'traffic.cpp'),
    cpp_args: without_mpi_classes,
    dependencies: [study_dep, axipoisson_mpi_dep, hypre_dep],
    kwargs: study,
  )
endif

if petsc.found()
  add_languages('c', native: false)
  executable(
    'dielectric_ball',
    meson.project_source_root() / 'docs' / 'examples' / 'petsc' / 'dielectric_ball.c',
    dependencies: [axipoisson_petsc_c_dep, meson.get_compiler('c').find_library('m', required: false)],
  )
endif
