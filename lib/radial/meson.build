core_sources += files(
  'factorization.cpp',
  'lapack_sweep.cpp',
  'vector_sweep.cpp',
)
