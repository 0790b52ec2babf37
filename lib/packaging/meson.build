# What an installation holds besides the libraries: headers, Fortran modules, pkg-config and CMake.

install_subdir('../../include/axipoisson', install_dir: get_option('includedir'))

# What a C or Fortran linker would leave out when it links the static library.
uses_libcxx = cpp.get_define('_LIBCPP_VERSION', prefix: '#include <cstddef>') != ''
runtime = [uses_libcxx ? '-lc++' : '-lstdc++', '-lm', '-pthread']
if openmp.found()
  runtime += '-fopenmp'
endif

# No file sets -std, since C programs use them too.
pkgconfig = import('pkgconfig')
in_pkgconfig_folder = libdir == get_option('libdir') ? {} : {'install_dir': libdir / 'pkgconfig'}
is_static = get_option('default_library') == 'static'
pkgconfig.generate(
  libaxipoisson,
  description: 'Poisson solver for axisymmetric grids with free boundaries (C++20 and C)',
  libraries: is_static ? runtime : [],
  libraries_private: runtime,
  kwargs: in_pkgconfig_folder,
)
pkgconfig.generate(
  name: 'axipoisson-c',
  description: 'The C interface of axipoisson',
  requires: libaxipoisson,
  kwargs: in_pkgconfig_folder,
)

module_folder = 'axipoisson' / 'fortran'
install_modules = find_program('install_modules.py')
if has_fortran
  meson.add_install_script(
    install_modules,
    fortran_modules.full_path(),
    get_option('includedir') / module_folder,
    install_tag: 'devel',
  )
  pkgconfig.generate(
    libaxipoisson_fortran,
    filebase: 'axipoisson-fortran',
    description: 'The Fortran module of axipoisson',
    requires: libaxipoisson,
    subdirs: module_folder,
    kwargs: in_pkgconfig_folder,
  )
endif

cmake_folder = libdir / 'cmake' / 'axipoisson'
to_prefix = []
foreach level : cmake_folder.split('/')
  to_prefix += '..'
endforeach

# CMake finds a LAPACK by itself, unless the option lapack has chosen one.
lapack_flags = ''
if get_option('lapack') != 'auto' and lapack.type_name() == 'pkgconfig'
  search = {'PKG_CONFIG_PATH': ':'.join(get_option('pkg_config_path'))}
  query = run_command('pkg-config', '--libs', lapack_name, env: search, check: true)
  lapack_flags = query.stdout().strip()
elif get_option('lapack') != 'auto' and lapack.type_name() == 'library'
  lapack_flags = '-l' + lapack_name
endif
cmake_values = {
  'version': meson.project_version(),
  'default_library': get_option('default_library'),
  'to_prefix': import('fs').is_absolute(cmake_folder) ? get_option('prefix') : '/'.join(to_prefix),
  'libdir': libdir,
  'includedir': get_option('includedir'),
  'modules': module_folder,
  'fftw_libdir': fftw.get_variable(pkgconfig: 'libdir', default_value: ''),
  'lapack_flags': lapack_flags,
  'runtime': ' '.join(runtime),
  'has_fortran': has_fortran.to_int(),
}
foreach name : ['axipoissonConfig.cmake', 'axipoissonConfigVersion.cmake']
  configure_file(
    input: name + '.in',
    output: name,
    configuration: cmake_values,
    install_dir: cmake_folder,
    install_tag: 'devel',
  )
endforeach
