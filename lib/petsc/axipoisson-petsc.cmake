# The component petsc: axipoisson::petsc for C++, and axipoisson::petsc_c for C.
include("${CMAKE_CURRENT_LIST_DIR}/axipoisson-mpi.cmake")
find_package(PkgConfig QUIET)
if(TARGET axipoisson::petsc OR NOT TARGET axipoisson::mpi OR NOT PKG_CONFIG_FOUND)
  return()
endif()
pkg_search_module(axipoisson_PETSC IMPORTED_TARGET PETSc petsc)
if(axipoisson_PETSC_FOUND)
  foreach(_axipoisson_suffix "" _c)
    _axipoisson_import(axipoisson::petsc${_axipoisson_suffix} axipoisson_petsc)
    set_property(TARGET axipoisson::petsc${_axipoisson_suffix} PROPERTY INTERFACE_LINK_LIBRARIES
      axipoisson::mpi${_axipoisson_suffix} PkgConfig::axipoisson_PETSC)
  endforeach()
endif()
