# The way in for CMake's FetchContent and add_subdirectory. It has Meson build the library and
# install it under this build folder, and then loads the same package file as find_package does.
cmake_minimum_required(VERSION 3.18)

option(AXIPOISSON_FORTRAN "Build axipoisson::fortran" OFF)
option(AXIPOISSON_MPI "Build axipoisson::mpi" OFF)
option(AXIPOISSON_PETSC "Build axipoisson::petsc, and the MPI library under it" OFF)
set(AXIPOISSON_MESON_OPTIONS "" CACHE STRING "More arguments for meson setup, as a list")

find_program(AXIPOISSON_MESON meson)
if(NOT AXIPOISSON_MESON)
  message(FATAL_ERROR
    "axipoisson is built by Meson, which was not found. Install it (pip install meson ninja, or "
    "the package meson), or set AXIPOISSON_MESON to its path.")
endif()
if(CMAKE_CROSSCOMPILING AND NOT AXIPOISSON_MESON_OPTIONS MATCHES "--cross-file")
  message(FATAL_ERROR
    "Meson cannot read a CMake toolchain. Add --cross-file=FILE to AXIPOISSON_MESON_OPTIONS.")
endif()

get_filename_component(source "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)
set(build "${CMAKE_CURRENT_BINARY_DIR}/meson")
set(prefix "${CMAKE_CURRENT_BINARY_DIR}/prefix")

# ---- What to build ----

set(axipoisson_FIND_COMPONENTS "")
set(libraries axipoisson)
set(options "--prefix=${prefix}" --libdir=lib -Dtests=disabled)
if(AXIPOISSON_PETSC)
  set(AXIPOISSON_MPI ON)
endif()
foreach(part fortran mpi petsc)
  string(TOUPPER ${part} name)
  if(AXIPOISSON_${name})
    list(APPEND axipoisson_FIND_COMPONENTS ${part})
    list(APPEND libraries axipoisson_${part})
    list(APPEND options -D${part}=enabled)
    set(axipoisson_FIND_REQUIRED_${part} TRUE)
  endif()
endforeach()
if(AXIPOISSON_FORTRAN AND AXIPOISSON_MPI)
  list(APPEND libraries axipoisson_mpi_fortran)
endif()
if(BUILD_SHARED_LIBS)
  list(APPEND options -Ddefault_library=shared)
  list(TRANSFORM libraries APPEND "${CMAKE_SHARED_LIBRARY_SUFFIX}")
else()
  list(APPEND options -Ddefault_library=static)
  list(TRANSFORM libraries APPEND "${CMAKE_STATIC_LIBRARY_SUFFIX}")
endif()
list(TRANSFORM libraries PREPEND "${prefix}/lib/lib")
list(APPEND options ${AXIPOISSON_MESON_OPTIONS})

# ---- The host's compilers and prefixes ----

set(environment "")
if(CMAKE_CXX_COMPILER AND NOT CMAKE_CROSSCOMPILING)
  # With CXX="ccache g++", CMake takes the first word for the compiler and keeps the rest in ARG1.
  string(JOIN " " compiler
    ${CMAKE_CXX_COMPILER_LAUNCHER} "\"${CMAKE_CXX_COMPILER}\"" ${CMAKE_CXX_COMPILER_ARG1})
  list(APPEND environment "CXX=${compiler}" "CXXFLAGS=${CMAKE_CXX_FLAGS}")
endif()
if(CMAKE_Fortran_COMPILER AND NOT CMAKE_CROSSCOMPILING)
  list(APPEND environment "FC=\"${CMAKE_Fortran_COMPILER}\" ${CMAKE_Fortran_COMPILER_ARG1}")
endif()
set(search "")
foreach(folder IN LISTS CMAKE_PREFIX_PATH)
  foreach(libdir "lib/${CMAKE_LIBRARY_ARCHITECTURE}" lib64 lib)
    list(APPEND search "${folder}/${libdir}/pkgconfig")
  endforeach()
endforeach()
string(JOIN ":" search ${search} $ENV{PKG_CONFIG_PATH})
list(APPEND environment "PKG_CONFIG_PATH=${search}")

# ---- Configure now, and build with the host ----

# Meson reads its compilers only once, so other settings need a fresh folder.
set(settings "${AXIPOISSON_MESON};${source};${environment};${options}")
if(NOT settings STREQUAL AXIPOISSON_CONFIGURED_WITH OR NOT EXISTS "${build}/build.ninja")
  unset(AXIPOISSON_CONFIGURED_WITH CACHE)
  file(REMOVE_RECURSE "${build}" "${prefix}")
  execute_process(
    COMMAND "${CMAKE_COMMAND}" -E env ${environment}
            "${AXIPOISSON_MESON}" setup ${options} "${build}" "${source}"
    RESULT_VARIABLE status OUTPUT_VARIABLE log ERROR_VARIABLE log)
  if(NOT status EQUAL 0)
    message(FATAL_ERROR "Meson could not configure axipoisson (${status}):\n${log}")
  endif()
  set(AXIPOISSON_CONFIGURED_WITH "${settings}" CACHE INTERNAL "")
endif()

# A DESTDIR in the environment is meant for the host's own installation.
add_custom_target(axipoisson_build ALL
  COMMAND "${CMAKE_COMMAND}" -E env --unset=DESTDIR
          "${AXIPOISSON_MESON}" install -C "${build}" --only-changed --quiet
  BYPRODUCTS ${libraries}
  COMMENT "Building axipoisson with Meson"
  VERBATIM USES_TERMINAL)
if(BUILD_SHARED_LIBS)
  install(DIRECTORY "${prefix}/lib/" TYPE LIB
    FILES_MATCHING PATTERN "libaxipoisson*" PATTERN cmake EXCLUDE PATTERN pkgconfig EXCLUDE)
endif()

# ---- The targets ----

# CMake needs the package files and the include folders before anything is built.
file(COPY
  "${build}/lib/packaging/axipoissonConfig.cmake"
  "${source}/lib/mpi/axipoisson-mpi.cmake"
  "${source}/lib/petsc/axipoisson-petsc.cmake"
  DESTINATION "${prefix}/lib/cmake/axipoisson")
file(MAKE_DIRECTORY "${prefix}/include/axipoisson/fortran")
set(axipoisson_FOUND TRUE)
include("${prefix}/lib/cmake/axipoisson/axipoissonConfig.cmake")
if(NOT axipoisson_FOUND)
  message(FATAL_ERROR "${axipoisson_NOT_FOUND_MESSAGE}")
endif()

foreach(name axipoisson c fortran mpi mpi_c mpi_fortran petsc petsc_c)
  if(TARGET axipoisson::${name})
    set_property(TARGET axipoisson::${name} PROPERTY IMPORTED_GLOBAL TRUE)
    add_dependencies(axipoisson::${name} axipoisson_build)
  endif()
endforeach()
