project(
  'axipoisson',
  'cpp',
  version: '1.1.0',
  license: 'MIT',
  meson_version: '>=0.61',
  default_options: ['buildtype=release', 'warning_level=3'],
)

cpp = meson.get_compiler('cpp')

# Every C++ target sets these itself, so that a host's settings do not reach our sources.
cpp20 = ['cpp_std=c++20', 'unity=off']

public_include = include_directories('include')
subdir('lib')

build_tests = get_option('tests').disable_auto_if(meson.is_subproject())
if build_tests.allowed()
  subdir('tests')
endif
if get_option('verification')
  subdir('verification')
endif
