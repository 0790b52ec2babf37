# Outside projects that use the library in each way that the docs describe.

# They would need the sanitizers' flags too, and the scripts read ELF files.
if get_option('b_sanitize') != 'none' or host_machine.system() != 'linux'
  subdir_done()
endif

interpreter = import('python').find_installation()
compilers = {
  'CC': ' '.join(meson.get_compiler('c').cmd_array()),
  'CXX': ' '.join(cpp.cmd_array()),
  'CXXFLAGS': ' '.join(get_option('cpp_args')),
  'FC': has_fortran ? ' '.join(meson.get_compiler('fortran').cmd_array()) : '',
  'PYTHONDONTWRITEBYTECODE': '1',
}
consumer = {'env': compilers, 'suite': 'consumers', 'timeout': 900, 'priority': 1}

test(
  'as a Meson subproject, shared and static, beside a host with its own FFTW',
  interpreter,
  args: [files('as_subproject.py'), '-Dfortran=' + has_fortran.to_string()],
  kwargs: consumer,
)

if find_program('cmake', required: false).found()
  test(
    'installed and moved, through CMake and pkg-config',
    interpreter,
    args: [
      files('as_installed.py'),
      meson.project_build_root(),
      get_option('prefix'),
      libdir,
      ['CXX', 'C'] + (has_fortran ? ['Fortran'] : []),
    ],
    kwargs: consumer,
  )
  test(
    'through CMake\'s FetchContent',
    interpreter,
    args: [files('as_fetched.py'), '-DAXIPOISSON_FORTRAN=' + has_fortran.to_string()],
    kwargs: consumer,
  )
endif

# These take their tools from PyPI.
if has_python
  foreach age, requirement : {'oldest': 'meson==0.61.0', 'newest': 'meson'}
    test(
      'hosts configured by the @0@ Meson'.format(age),
      python,
      args: [files('with_meson.py'), requirement],
      kwargs: consumer,
    )
  endforeach
endif
