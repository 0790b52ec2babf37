fortran2018 = meson.get_compiler('fortran').get_id() == 'gcc' ? ['fortran_std=f2018'] : []

libaxipoisson_fortran = library(
  'axipoisson_fortran',
  files(
    'arrays.f90',
    'arrays3d.f90',
    'axipoisson.f90',
    'dielectrics.f90',
    'electrodes.f90',
    'errors.f90',
    'free_boundary.f90',
    'grids.f90',
    'handles.f90',
    'photoionization.f90',
    'problems.f90',
    'registry.cpp',
    'settings.f90',
    'shapes.f90',
    'solve_calls.f90',
    'solver3d.f90',
    'solvers.f90',
    'surfaces.f90',
  ),
  include_directories: public_include,
  link_with: libaxipoisson,
  override_options: cpp20 + fortran2018,
  kwargs: exported + {'install_rpath': host_machine.system() == 'darwin' ? '@loader_path' : '$ORIGIN'},
)

# Module files land in the private folder of the library that is compiled.
fortran_modules = libaxipoisson_fortran
if get_option('default_library') == 'both'
  fortran_modules = libaxipoisson_fortran.get_shared_lib()
endif

axipoisson_fortran_dep = declare_dependency(
  include_directories: fortran_modules.private_dir_include(),
  link_with: [libaxipoisson_fortran, libaxipoisson],
  version: meson.project_version(),
)
meson.override_dependency('axipoisson-fortran', axipoisson_fortran_dep)
