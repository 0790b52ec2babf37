if not has_python
  subdir_done()
endif
embedded_python = python.dependency(embed: true, required: false)
if not embedded_python.found()
  subdir_done()
endif

executable(
  'python_call',
  'python_call.cpp',
  cpp_args: [
    '-DINTERPRETER="@0@"'.format(python.full_path()),
    '-DPACKAGE_PATH="@0@"'.format(python_environment['PYTHONPATH']),
  ],
  dependencies: [study_dep, embedded_python.as_system()],
  link_depends: python_extension,
  kwargs: study,
)
