# The component mpi: axipoisson::mpi for C++, axipoisson::mpi_c for C, and axipoisson::mpi_fortran if
# that was built. Each brings MPI with it.
if(TARGET axipoisson::mpi)
  return()
endif()
find_package(MPI)
if(NOT MPI_FOUND)
  return()
endif()

function(_axipoisson_import_mpi target name base language)
  _axipoisson_import(${target} ${name})
  set_property(TARGET ${target} PROPERTY INTERFACE_LINK_LIBRARIES ${base})
  foreach(choice ${language} C CXX Fortran)
    if(TARGET MPI::MPI_${choice})
      set_property(TARGET ${target} APPEND PROPERTY INTERFACE_LINK_LIBRARIES MPI::MPI_${choice})
      break()
    endif()
  endforeach()
endfunction()

_axipoisson_import_mpi(axipoisson::mpi axipoisson_mpi axipoisson::axipoisson CXX)
_axipoisson_import_mpi(axipoisson::mpi_c axipoisson_mpi axipoisson::c C)
if(TARGET axipoisson::fortran)
  _axipoisson_import_mpi(axipoisson::mpi_fortran axipoisson_mpi_fortran
    "axipoisson::fortran;axipoisson::mpi_c" Fortran)
endif()
