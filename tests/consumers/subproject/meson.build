# A host whose own standard is older than the library's, and that allows no warning.
project('host', 'c', 'cpp', default_options: ['cpp_std=c++14', 'c_std=c99', 'werror=true'])

math = meson.get_compiler('c').find_library('m', required: false)

if get_option('fortran')
  add_languages('fortran', native: false)
  axipoisson_fortran = dependency('axipoisson-fortran', default_options: ['fortran=enabled'])
  test('Fortran', executable('ball_fortran', '../programs/ball.f90', dependencies: axipoisson_fortran))
endif

axipoisson = dependency('axipoisson')
test('C++', executable('ball', '../programs/ball.cpp', dependencies: axipoisson, install: true))

axipoisson_c = dependency('axipoisson-c')
test('C', executable('ball_c', '../programs/ball.c', dependencies: [axipoisson_c, math]))

fftw = [dependency('fftw3'), meson.get_compiler('c').find_library('fftw3_threads'), dependency('threads')]
test('FFTW', executable('fftw_host', '../programs/fftw_host.cpp', dependencies: [axipoisson, fftw]))
