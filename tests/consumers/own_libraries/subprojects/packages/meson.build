project('packages', 'cpp')

cpp = meson.get_compiler('cpp')
fftw = declare_dependency(compile_args: '-DHOSTS_FFTW', dependencies: cpp.find_library('fftw3'))
openblas = declare_dependency(compile_args: '-DHOSTS_LAPACK', dependencies: cpp.find_library('lapack'))
boost = declare_dependency(compile_args: '-DHOSTS_BOOST')

meson.override_dependency('fftw3', fftw)
meson.override_dependency('openblas', openblas)
meson.override_dependency('boost', boost)
