has_doctest = cpp.has_header('doctest/doctest.h', required: build_tests)

# Tests are compiled lightly: their time goes to the library and to LAPACK.
test_options = cpp20 + ['optimization=1']

# Any doctest program takes this; it brings main().
doctest_dep = disabler()
if has_doctest
  doctest_arguments = ['-DDOCTEST_CONFIG_SUPER_FAST_ASSERTS', '-DDOCTEST_CONFIG_USE_STD_HEADERS']
  doctest_dep = declare_dependency(
    compile_args: doctest_arguments,
    link_with: static_library(
      'doctest_main',
      'support/main.cpp',
      cpp_args: doctest_arguments,
      override_options: cpp20 + ['optimization=0'],
    ),
  )
endif

# Reference solutions, random problems and comparisons. They use the public interface and LAPACK.
test_support_dep = declare_dependency(
  include_directories: [public_include, include_directories('.')],
  link_with: static_library(
    'test_support',
    'support/band_matrix.cpp',
    'support/case.cpp',
    'support/checks.cpp',
    'support/closed_grid.cpp',
    'support/distant_walls.cpp',
    'support/faces.cpp',
    'support/field.cpp',
    'support/four_steps.cpp',
    'support/green_function.cpp',
    'support/samples.cpp',
    cpp_pch: 'precompiled/with_doctest.hpp',
    include_directories: public_include,
    dependencies: [doctest_dep, lapack],
    override_options: test_options,
  ),
  dependencies: doctest_dep,
)

sanitized = get_option('b_sanitize') not in ['none', 'undefined']
core_tests = executable(
  'core_tests',
  'axial/transform_test.cpp',
  'azimuthal/solver3d_test.cpp',
  'electrodes/cut_cell_test.cpp',
  'electrodes/flux_test.cpp',
  'electrodes/shape_test.cpp',
  'exterior/bessel_test.cpp',
  'exterior/free_ends_test.cpp',
  'exterior/free_side_test.cpp',
  'exterior/free_wall_test.cpp',
  'fourth_order/accuracy_test.cpp',
  'fourth_order/solver_test.cpp',
  'free_boundary_test.cpp',
  'grid_test.cpp',
  'photoionization_test.cpp',
  'radial/sweep_test.cpp',
  'reduction/reduction_test.cpp',
  'solver/bad_arguments_test.cpp',
  'solver/bad_problem_test.cpp',
  'solver/closed_form_test.cpp',
  'solver/host_state_test.cpp',
  'solver/layout_test.cpp',
  'solver/memory_limit_test.cpp',
  'solver/property_test.cpp',
  'solver/reuse_test.cpp',
  'solver/threads_test.cpp',
  'view_test.cpp',
  'support/allocations.cpp',
  cpp_pch: 'precompiled/with_doctest.hpp',
  cpp_args: sanitized ? ['-DAXIPOISSON_TEST_SANITIZED'] : [],
  include_directories: private_include,
  link_with: core,
  # Some tests play a host with its own FFTW plans and threads.
  dependencies: [test_support_dep, fftw, openmp, dependency('threads')],
  override_options: cpp20 + ['optimization=0'],
)
# Some tests start many more threads than there are cores, so those that wait must sleep.
test('core', core_tests, suite: 'core', env: {'OMP_WAIT_POLICY': 'passive'}, timeout: 900)

add_languages('c', native: false)
math = meson.get_compiler('c').find_library('m', required: false)
subdir('bindings')
subdir('examples')
subdir('streamer')
if mpi.found()
  subdir('mpi')
endif
subdir('consumers')
