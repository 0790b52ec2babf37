foreach name : ['features', 'interface']
  program = executable(
    'c_@0@_test'.format(name),
    'c' / name + '_test.c',
    c_args: '-DPROJECT_VERSION="@0@"'.format(meson.project_version()),
    dependencies: [axipoisson_c_dep, math],
    override_options: ['c_std=c99', 'optimization=0'],
  )
  test('C ' + name, program, suite: 'bindings')
endforeach

if has_fortran
  fortran_test = {'dependencies': axipoisson_fortran_dep, 'override_options': ['optimization=1']}
  checks = static_library('fortran_checks', 'fortran/checks.f90', kwargs: fortran_test)
  foreach name : ['assignment', 'features', 'interface', 'lifetime', 'stop']
    program = executable(
      'fortran_@0@_test'.format(name),
      'fortran' / name + '_test.f90',
      link_with: checks,
      kwargs: fortran_test,
    )
    test('Fortran ' + name, program, should_fail: name == 'stop', suite: 'bindings')
  endforeach
endif

if has_python
  test(
    'Python package',
    python,
    args: ['-m', 'pytest', '-q', '-p', 'no:cacheprovider', meson.current_source_dir() / 'python'],
    env: python_environment,
    depends: python_extension,
    suite: 'bindings',
    timeout: 900,
  )
endif
