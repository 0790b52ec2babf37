# A host with its own FFTW, LAPACK and Boost. Each stands for a copy that a real host would build: it
# is the system's, with a flag by which the test knows it.
project('host', 'cpp')

if get_option('through') == 'overrides'
  packages = subproject('packages')
endif

axipoisson = dependency('axipoisson', fallback: 'axipoisson')
test('C++', executable('ball', '../programs/ball.cpp', dependencies: axipoisson))
