# Meson before 1.6 knows no MPICH, and takes the system's Open MPI even where MPICH's wrappers come
# first on the path. So we ask those wrappers ourselves.
mpich_flags = find_program('mpich_flags.py')
mpich = {}
foreach language : ['cpp', 'fortran']
  found = dependency('', required: false)
  link_flags = run_command(mpich_flags, language, 'link', check: true).stdout().strip()
  if link_flags != '' and not meson.is_cross_build()
    compile_flags = run_command(mpich_flags, language, 'compile', check: true).stdout().strip()
    found = declare_dependency(
      compile_args: compile_flags == '' ? [] : compile_flags.split('\n'),
      link_args: link_flags.split('\n'),
    )
  endif
  mpich += {language: found}
endforeach

mpi = mpich['cpp']
if not mpi.found()
  mpi = dependency('mpi', language: 'cpp', include_type: 'system', required: false)
endif
wants_mpi.require(mpi.found(), error_message: 'MPI is missing. Install libopenmpi-dev or libmpich-dev.')
