# The optional MPI library.

mpi_sources = files(
  'bindings/c.cpp',
  'chain.cpp',
  'communicator.cpp',
  'distributed_pipeline.cpp',
  'free_boundary.cpp',
  'layout.cpp',
  'model.cpp',
  'redistribution.cpp',
  'shared_faces.cpp',
  'shared_values.cpp',
  'shares.cpp',
  'solvers.cpp',
  'tier.cpp',
  'transfer.cpp',
)

# Open MPI's and MPICH's headers would bring in C++ classes that the standard has withdrawn.
without_mpi_classes = ['-DOMPI_SKIP_MPICXX', '-DMPICH_SKIP_MPICXX']
beside_core = {'install_rpath': host_machine.system() == 'darwin' ? '@loader_path' : '$ORIGIN'}

# It solves through the few internal entry points that the core exports (see solve/pipeline.hpp), so that
# a process has one FFTW planner. It links its own copy of the hidden helpers that hold no state.
helpers = core.extract_objects(sources_shared_with_mpi)

libaxipoisson_mpi = library(
  'axipoisson_mpi',
  mpi_sources,
  objects: helpers,
  cpp_pch: '../precompiled/common.hpp',
  cpp_args: library_arguments + without_mpi_classes,
  dependencies: mpi,
  link_with: libaxipoisson,
  kwargs: internal + exported + beside_core,
)

axipoisson_mpi_c_dep = declare_dependency(
  link_with: libaxipoisson_mpi,
  dependencies: [axipoisson_c_dep, mpi],
  version: meson.project_version(),
)
axipoisson_mpi_dep = declare_dependency(
  dependencies: [axipoisson_mpi_c_dep, axipoisson_dep],
  version: meson.project_version(),
)
meson.override_dependency('axipoisson-mpi-c', axipoisson_mpi_c_dep)
meson.override_dependency('axipoisson-mpi', axipoisson_mpi_dep)

# The module takes communicators as integers, so it needs none of MPI's own modules.
if has_fortran
  libaxipoisson_mpi_fortran = library(
    'axipoisson_mpi_fortran',
    files(
      'bindings/axipoisson_mpi.f90',
      'bindings/blocks.f90',
      'bindings/photoionization.f90',
      'bindings/solvers.f90',
    ),
    dependencies: axipoisson_fortran_dep,
    link_with: libaxipoisson_mpi,
    override_options: fortran2018,
    kwargs: exported + beside_core,
  )
  mpi_modules = libaxipoisson_mpi_fortran
  if get_option('default_library') == 'both'
    mpi_modules = libaxipoisson_mpi_fortran.get_shared_lib()
  endif
  axipoisson_mpi_fortran_dep = declare_dependency(
    include_directories: mpi_modules.private_dir_include(),
    link_with: [libaxipoisson_mpi_fortran, libaxipoisson_mpi],
    dependencies: axipoisson_fortran_dep,
    version: meson.project_version(),
  )
  meson.override_dependency('axipoisson-mpi-fortran', axipoisson_mpi_fortran_dep)
endif

if not meson.is_subproject()
  pkgconfig.generate(
    libaxipoisson_mpi,
    filebase: 'axipoisson-mpi',
    description: 'axipoisson on the ranks of an MPI program (C++20 and C)',
    requires: libaxipoisson,
    libraries: mpi,
    kwargs: in_pkgconfig_folder,
  )
  pkgconfig.generate(
    name: 'axipoisson-mpi-c',
    description: 'The C interface of axipoisson for MPI',
    requires: libaxipoisson_mpi,
    kwargs: in_pkgconfig_folder,
  )
  install_data('axipoisson-mpi.cmake', install_dir: cmake_folder, install_tag: 'devel')
  if has_fortran
    meson.add_install_script(
      install_modules,
      mpi_modules.full_path(),
      get_option('includedir') / module_folder,
      install_tag: 'devel',
    )
    pkgconfig.generate(
      libaxipoisson_mpi_fortran,
      filebase: 'axipoisson-mpi-fortran',
      description: 'The Fortran module of axipoisson for MPI',
      requires: [libaxipoisson_fortran, libaxipoisson_mpi],
      kwargs: in_pkgconfig_folder,
    )
  endif
endif
