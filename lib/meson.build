subdir('dependencies')

openmp = dependency('openmp', required: get_option('openmp'))
core_dependencies = [fftw, lapack, boost.partial_dependency(compile_args: true, includes: true), openmp, dependency('threads')]
if not cpp.has_function('dlopen')
  core_dependencies += cpp.find_library('dl', required: false)
endif

private_include = include_directories('.')
library_arguments = cpp.get_supported_arguments('-Wshadow', '-fno-fast-math') + [
  '-DAXIPOISSON_VERSION="@0@"'.format(meson.project_version()),
]

# Meson gives a subproject its host's build type, whose default does not optimize.
inherits_debug = meson.is_subproject() and get_option('optimization') == '0'
optimized = inherits_debug ? ['optimization=3'] : []
internal = {
  'include_directories': [public_include, private_include],
  'override_options': cpp20 + optimized,
  'gnu_symbol_visibility': 'inlineshidden',
}

core_sources = []
# These are compiled once for each instruction set; simd/dispatch.hpp picks one at run time.
kernel_sources = []
# Those of core_sources that hold no state, and of which the MPI library links its own copy.
sources_shared_with_mpi = []
subdir('support')
subdir('simd')
subdir('operator')
subdir('exterior')
subdir('radial')
subdir('axial')
subdir('reduction')
subdir('corrections')
subdir('bodies')
subdir('solve')
subdir('fourth_order')
subdir('azimuthal')
subdir('api')
subdir('bindings/c')

kernel_targets = {'Baseline': []}
if host_machine.cpu_family() == 'x86_64' and cpp.has_multi_arguments('-mavx512f', '-mfma')
  kernel_targets += {'Avx2': ['-mavx2', '-mfma'], 'Avx512': ['-mavx512f', '-mfma']}
  library_arguments += '-DAXIPOISSON_X86_KERNELS'
endif
if get_option('b_sanitize') != 'none'
  library_arguments += '-DAXIPOISSON_SANITIZED'
endif
kernel_objects = []
foreach target, flags : kernel_targets
  kernel_objects += static_library(
    'axipoisson_kernels_' + target.to_lower(),
    kernel_sources,
    cpp_args: library_arguments + flags + ['-ffp-contract=fast', '-DAXIPOISSON_TARGET=' + target],
    pic: true,
    build_by_default: false,
    kwargs: internal,
  ).extract_all_objects(recursive: false)
endforeach

# Asking for PETSc is asking for MPI too.
wants_mpi = get_option('petsc').enabled() ? get_option('petsc') : get_option('mpi')

# The core alone takes part in a unity build, which CI uses for speed, so no two of its sources may
# have the same private name. The MPI library needs some of its objects apart.
core_options = (wants_mpi.allowed() ? cpp20 : ['cpp_std=c++20']) + optimized

# The tests link this archive, to reach what the library hides.
core = static_library(
  'axipoisson_core',
  core_sources,
  objects: kernel_objects,
  cpp_pch: 'precompiled/common.hpp',
  cpp_args: library_arguments,
  dependencies: core_dependencies,
  pic: true,
  kwargs: internal + {'override_options': core_options},
)

c_interface = static_library(
  'axipoisson_c_interface',
  c_interface_sources,
  cpp_pch: 'precompiled/common.hpp',
  cpp_args: library_arguments,
  pic: true,
  build_by_default: false,
  kwargs: internal,
)

# Only a build with the MPI library exports the few internal entry points that it calls.
export_list = configure_file(
  input: 'packaging/exports.map.in',
  output: 'exports.map',
  configuration: {
    'for_mpi_library': wants_mpi.allowed() ? '_ZN10axipoisson6detail*; _ZNK10axipoisson6detail*;' : '',
  },
)

# A conda environment searches lib alone, whatever folder the system under it uses.
libdir = get_option('libdir')
is_conda_prefix = import('fs').is_dir(get_option('prefix') / 'conda-meta')
if is_conda_prefix and (libdir == 'lib64' or libdir.contains('-linux-'))
  libdir = 'lib'
endif

# For every library that users link. A subproject installs only what the host's programs load.
exported = {
  'link_args': cpp.get_supported_link_arguments(
    '-Wl,--version-script=' + (meson.current_build_dir() / 'exports.map'),
  ),
  'link_depends': export_list,
  # It counts changes to the binary interface, and is independent of the release's number.
  'soversion': '2',
  'install': not meson.is_subproject() or get_option('default_library') != 'static',
  'install_dir': libdir,
}

libaxipoisson = library(
  'axipoisson',
  objects: [
    core.extract_all_objects(recursive: true),
    c_interface.extract_all_objects(recursive: false),
  ],
  dependencies: core_dependencies,
  link_language: 'cpp',
  kwargs: exported,
)

axipoisson_c_dep = declare_dependency(
  include_directories: public_include,
  link_with: libaxipoisson,
  version: meson.project_version(),
)
meson.override_dependency('axipoisson-c', axipoisson_c_dep)

# The C++ headers need C++20. Raise a host's standard if it is older, and never lower it.
host_standard = get_option('cpp_std')
needs_standard = not (host_standard.contains('++2') or host_standard.contains('latest'))
standard_flag = host_standard.startswith('c++') ? '-std=c++20' : '-std=gnu++20'
axipoisson_dep = declare_dependency(
  compile_args: needs_standard ? [standard_flag] : [],
  dependencies: axipoisson_c_dep,
  version: meson.project_version(),
)
meson.override_dependency('axipoisson', axipoisson_dep)

subdir('bindings')
if not meson.is_subproject()
  subdir('packaging')
endif

# The optional parallel libraries.
mpi = dependency('', required: false)
petsc = mpi
if wants_mpi.allowed()
  subdir('dependencies/mpi')
endif
if mpi.found()
  subdir('mpi')
  if get_option('petsc').allowed()
    petsc = dependency('PETSc', 'petsc', method: 'pkg-config', include_type: 'system', required: false)
    get_option('petsc').require(petsc.found(), error_message: 'PETSc is missing. Install libpetsc-real-dev.')
  endif
endif
if petsc.found()
  subdir('petsc')
endif
