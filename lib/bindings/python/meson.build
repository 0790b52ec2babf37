python = import('python').find_installation(required: get_option('python'))
if not python.found()
  subdir_done()
endif

python_headers = python.dependency(required: false)
pybind11 = dependency('pybind11', version: '>=2.10', include_type: 'system', required: false)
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
