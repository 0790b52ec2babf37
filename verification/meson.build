# What every study's program is built with: executable(NAME, SOURCES, dependencies: study_dep, kwargs: study).
study_dep = declare_dependency(include_directories: '.', dependencies: axipoisson_dep)
study = {'override_options': cpp20}

subdir('benchmark')
subdir('convergence')
subdir('streamer')
subdir('parallel')
subdir('embedding')

# Studies in Python need the package, and the interpreter that it is built for.
if has_python
  alias_target('python_package', python_extension)
  configure_file(
    output: 'package.txt',
    command: [python, '-c', 'import sys; print(sys.executable, sys.argv[1], sep=chr(10))', python_environment['PYTHONPATH']],
    capture: true,
  )
endif
