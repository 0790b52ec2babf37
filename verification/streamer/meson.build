# The program runs where it is built, so unlike the library it may take native flags. The others let
# square roots and comparisons vectorize, and change no result.
executable(
  'streamer',
  files('main.cpp', 'simulation.cpp', 'transport.cpp'),
  cpp_args: cpp.get_supported_arguments(
    '-march=native',
    '-fno-math-errno',
    '-fno-trapping-math',
    '-fopenmp-simd',
    '-Wno-pass-failed',
  ),
  dependencies: [study_dep, openmp],
  kwargs: study,
)
