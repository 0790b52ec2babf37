streamer_tests = executable(
  'streamer_tests',
  files(
    '../../verification/streamer/simulation.cpp',
    '../../verification/streamer/transport.cpp',
    'simulation_test.cpp',
  ),
  include_directories: '../../verification',
  cpp_args: cpp.get_supported_arguments('-fopenmp-simd', '-Wno-pass-failed'),
  dependencies: [axipoisson_dep, doctest_dep, openmp],
  override_options: test_options,
)
test('streamer', streamer_tests, suite: 'streamer', timeout: 300)
