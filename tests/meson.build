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

core_tests = executable(
  'core_tests',
  files(
    'view_test.cpp',
  ),
  include_directories: [public_include, private_include],
  dependencies: [doctest_dep],
  override_options: test_options,
)
test('core', core_tests, suite: 'core', timeout: 900)
