# Finds FFTW, LAPACK and Boost.Math. What a host overrides comes first, then the system's copy, and
# then a wrap that provides the name.
hosts_or_systems = {'required': false, 'allow_fallback': true}

fftw = dependency('fftw3', kwargs: hosts_or_systems)
if not fftw.found()
  fftw = cpp.find_library('fftw3', has_headers: 'fftw3.h', required: false)
endif
if not fftw.found()
  error('FFTW3 is missing. Install libfftw3-dev (Debian, Ubuntu) or fftw-devel (Fedora).')
endif

# A dependency that a host declares is not built yet, so the compiler cannot examine it.
boost = dependency('boost', include_type: 'system', kwargs: hosts_or_systems)
if not (boost.found() and boost.type_name() == 'internal')
  if not cpp.has_header('boost/math/special_functions/bessel.hpp', dependencies: boost)
    error('Boost.Math is missing. Install libboost-dev (Debian, Ubuntu) or boost-devel (Fedora).')
  endif
endif

lapack_names = {
  'auto': ['lapack', 'openblas'],
  'mkl': ['mkl-dynamic-lp64-seq', 'mkl_rt'],
}.get(get_option('lapack'), [get_option('lapack')])
lapack = dependency('', required: false)
foreach name : lapack_names
  # The system's LAPACK gives way to a host's own OpenBLAS.
  if not lapack.found() or (meson.is_subproject() and lapack.type_name() != 'internal')
    candidate = dependency(name, kwargs: hosts_or_systems)
    if candidate.found() and (not lapack.found() or candidate.type_name() == 'internal')
      lapack = candidate
      lapack_name = name
    endif
  endif
endforeach
foreach name : lapack_names
  if not lapack.found()
    lapack = cpp.find_library(name, required: false)
    lapack_name = name
  endif
endforeach
if not lapack.found() and get_option('lapack') == 'auto'
  error('LAPACK is missing. Install liblapack-dev or libopenblas-dev (Debian, Ubuntu) or lapack-devel (Fedora).')
elif not lapack.found()
  error('The option lapack names "@0@", but there is no such dependency or library.'.format(get_option('lapack')))
endif

if lapack.type_name() != 'internal' and meson.can_run_host_binaries()
  integers = cpp.run(files('lapack_integers.cpp')[0], dependencies: lapack, name: 'LAPACK')
  if not integers.compiled()
    error(
      'The LAPACK "@0@" cannot be linked, or has no routine dpttrf_.'.format(lapack_name),
      'Name one with plain names and 32-bit integers (LP64) in the option lapack.',
    )
  elif integers.stdout() == '64'
    error(
      'The LAPACK "@0@" has 64-bit integers (ILP64), and axipoisson passes 32-bit ones.'.format(lapack_name),
      'Name its LP64 variant in the option lapack.',
    )
  elif integers.stdout() != '32'
    warning('A program that links the LAPACK "@0@" does not run here:'.format(lapack_name), integers.stderr())
  endif
endif
