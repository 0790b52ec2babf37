# Each test has a time limit, which is what catches a hang. They run one at a time, since ranks that
# wait keep their cores busy.
launch = find_program('launch')
on_ranks = {
  'env': {'OMP_WAIT_POLICY': 'passive', 'OMPI_MCA_mpi_yield_when_idle': '1'},
  'is_parallel': false,
  'timeout': 120,
}
lightly = {
  'cpp_args': without_mpi_classes,
  'override_options': test_options + ['c_std=c99', 'b_ndebug=false'],
}

ranks_dep = declare_dependency(
  link_with: static_library(
    'ranks',
    'ranks.cpp',
    dependencies: [test_support_dep, mpi],
    kwargs: lightly,
  ),
  dependencies: [test_support_dep, axipoisson_mpi_dep],
)

examples = meson.project_source_root() / 'docs' / 'examples'

# The name, the number of ranks, the sources and the dependencies.
programs = [
  ['solver', '6', ['bad_input_test.cpp', 'failing_new.cpp', 'solver_test.cpp'], ranks_dep],
  ['C interface', '2', 'interface_test.c', [axipoisson_mpi_c_dep, math]],
  ['example in C++', '3', examples / 'mpi' / 'slabs.cpp', axipoisson_mpi_dep],
  ['example in C', '3', examples / 'mpi' / 'slabs.c', [axipoisson_mpi_c_dep, math]],
]
if has_fortran
  mpi_modules_dep = mpich['fortran']
  if not mpi_modules_dep.found()
    # Debian's pkg-config file leaves out the folder of MPI's modules; the wrapper knows it.
    mpi_modules_dep = dependency('mpi', language: 'fortran', method: 'config-tool')
  endif
  fortran_host = [axipoisson_mpi_fortran_dep, mpi_modules_dep]
  programs += [
    ['Fortran interface', '2', 'interface_test.f90', fortran_host],
    ['example in Fortran', '3', examples / 'mpi' / 'slabs.f90', fortran_host],
  ]
endif
foreach entry : programs
  program = executable(
    'mpi_' + entry[0].underscorify().to_lower(),
    entry[2],
    dependencies: entry[3],
    kwargs: lightly,
  )
  test('MPI ' + entry[0], launch, args: [entry[1], program], suite: 'mpi', kwargs: on_ranks)
endforeach

# It would need the sanitizers' flags too.
if get_option('b_sanitize') == 'none' and find_program('cmake', required: false).found()
  test(
    'MPI installed, through CMake and pkg-config',
    find_program('as_installed'),
    args: [
      meson.project_build_root(),
      get_option('prefix'),
      libdir,
      has_fortran.to_string(),
      petsc.found().to_string(),
    ],
    suite: 'mpi',
    kwargs: on_ranks + {'timeout': 600},
  )
endif

if petsc.found()
  program = executable(
    'petsc_test',
    'petsc_test.cpp',
    dependencies: [ranks_dep, axipoisson_petsc_dep],
    kwargs: lightly,
  )
  test('PETSc preconditioner', launch, args: ['6', program], suite: 'petsc', kwargs: on_ranks)

  program = executable(
    'petsc_example',
    examples / 'petsc' / 'dielectric_ball.c',
    dependencies: [axipoisson_petsc_c_dep, math],
    kwargs: lightly,
  )
  foreach run : [['1', '32'], ['4', '128']]
    test(
      'PETSc example with @0@ rows'.format(run[1]),
      launch,
      args: [run[0], program, '-nr', run[1], '-ksp_max_it', '20'],
      suite: 'petsc',
      kwargs: on_ranks,
    )
  endforeach
endif
