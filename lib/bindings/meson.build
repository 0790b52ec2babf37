# The optional languages. The C interface is part of the library itself.

has_fortran = (
  get_option('fortran').allowed() and add_languages('fortran', native: false, required: false)
)
get_option('fortran').require(has_fortran, error_message: 'no Fortran compiler. Install gfortran.')
if has_fortran
  subdir('fortran')
endif

has_python = false
if get_option('python').allowed()
  subdir('python')
endif
