python = import('python').find_installation(required: get_option('python'))
if not python.found()
  subdir_done()
endif

python_headers = python.dependency(required: false)

# The interpreter's own pybind11 comes first. The compiler of a conda environment cannot see the system's.
own_pybind11 = run_command(
  python,
  '-c',
  'import pybind11 as p; assert p.version_info >= (2, 10) and p.get_include() != "/usr/include"; print(p.get_include())',
  check: false,
)
if own_pybind11.returncode() == 0
  pybind11 = declare_dependency(compile_args: '-isystem' + own_pybind11.stdout().strip())
else
  pybind11 = dependency('pybind11', version: '>=2.10', include_type: 'system', required: false)
endif
has_python = get_option('python').require(
  python_headers.found() and cpp.has_header('Python.h', dependencies: python_headers),
  error_message: 'Python.h is missing. Install python3-dev (Debian, Ubuntu) or python3-devel (Fedora).',
).require(
  pybind11.found(),
  error_message: 'pybind11 is missing. Install pybind11-dev (Debian, Ubuntu) or pybind11-devel (Fedora).',
).allowed()
if not has_python
  subdir_done()
endif

subdir('axipoisson')
