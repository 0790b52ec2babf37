fs = import('fs')

# hypre and UMFPACK are optional. Neither has a pkg-config file in Debian 12, and both keep their
# headers in a folder of their own.
hypre_dep = dependency('', required: false)
umfpack_dep = dependency('', required: false)
hypre_library = cpp.find_library('HYPRE', required: false)
hypre_mpi = dependency('mpi-c', 'ompi-c', 'mpich', include_type: 'system', required: false)
umfpack_library = cpp.find_library('umfpack', required: false)
foreach prefix : ['/usr/include', '/usr/local/include']
  if hypre_library.found() and hypre_mpi.found() and fs.exists(prefix / 'hypre/HYPRE.h')
    hypre_dep = declare_dependency(
      compile_args: ['-DHAVE_HYPRE', '-DOMPI_SKIP_MPICXX', '-DMPICH_SKIP_MPICXX', '-isystem' + prefix / 'hypre'],
      dependencies: [hypre_library, hypre_mpi],
    )
  endif
  if umfpack_library.found() and fs.exists(prefix / 'suitesparse/umfpack.h')
    umfpack_dep = declare_dependency(
      compile_args: ['-DHAVE_UMFPACK', '-isystem' + prefix / 'suitesparse'],
      dependencies: umfpack_library,
    )
  endif
endforeach

executable(
  'axipoisson_benchmark',
  files(
    'harness/checks.cpp',
    'harness/contenders.cpp',
    'harness/library.cpp',
    'harness/machine.cpp',
    'harness/memory.cpp',
    'harness/residual.cpp',
    'harness/results.cpp',
    'harness/settings.cpp',
    'harness/table.cpp',
    'harness/task.cpp',
    'harness/timing.cpp',
    'harness/workload.cpp',
    'main.cpp',
    'parts/accuracy.cpp',
    'parts/corrections.cpp',
    'parts/features.cpp',
    'parts/fourth_order.cpp',
    'parts/gaussian_seed.cpp',
    'parts/peers.cpp',
    'parts/resources.cpp',
    'parts/speed.cpp',
    'parts/threads.cpp',
    'parts/three_dimensions.cpp',
    'parts/variants.cpp',
    'parts/workloads.cpp',
    'peers/floor.cpp',
    'peers/textbook.cpp',
  ),
  cpp_pch: '../../lib/precompiled/common.hpp',
  cpp_args: '-DBUILD_DESCRIPTION="@0@ @1@, @2@ build"'.format(cpp.get_id(), cpp.version(), get_option('buildtype')),
  dependencies: [study_dep, fftw, lapack, openmp, cpp.find_library('dl', required: false), hypre_dep, umfpack_dep],
  kwargs: study,
)
