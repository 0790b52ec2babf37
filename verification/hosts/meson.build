if not has_python
  subdir_done()
endif

# The study makes the hosts' environment from the interpreter that the package was built for.
alias_target('hosts', python_extension)
configure_file(
  output: 'package.txt',
  command: [python, '-c', 'import sys; print(sys.executable, sys.argv[1], sep=chr(10))', python_environment['PYTHONPATH']],
  capture: true,
)
