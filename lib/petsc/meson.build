# The optional PETSc library, on top of the MPI one.

libaxipoisson_petsc = library(
  'axipoisson_petsc',
  files('c.cpp', 'petsc.cpp'),
  cpp_args: library_arguments + without_mpi_classes,
  dependencies: [mpi, petsc],
  link_with: [libaxipoisson_mpi, libaxipoisson],
  kwargs: internal + exported + beside_core,
)

axipoisson_petsc_c_dep = declare_dependency(
  link_with: libaxipoisson_petsc,
  dependencies: [axipoisson_mpi_c_dep, petsc],
  version: meson.project_version(),
)
axipoisson_petsc_dep = declare_dependency(
  dependencies: [axipoisson_petsc_c_dep, axipoisson_dep],
  version: meson.project_version(),
)
meson.override_dependency('axipoisson-petsc-c', axipoisson_petsc_c_dep)
meson.override_dependency('axipoisson-petsc', axipoisson_petsc_dep)

if not meson.is_subproject()
  pkgconfig.generate(
    libaxipoisson_petsc,
    filebase: 'axipoisson-petsc',
    description: 'axipoisson as a preconditioner for PETSc (C++20 and C)',
    requires: [libaxipoisson_mpi, petsc.name()],
    kwargs: in_pkgconfig_folder,
  )
  pkgconfig.generate(
    name: 'axipoisson-petsc-c',
    description: 'The C interface of axipoisson for PETSc',
    requires: libaxipoisson_petsc,
    kwargs: in_pkgconfig_folder,
  )
  install_data('axipoisson-petsc.cmake', install_dir: cmake_folder, install_tag: 'devel')
endif
