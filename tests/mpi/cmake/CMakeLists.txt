# A host that builds the examples against an installation. -DFORTRAN and -DPETSC add those parts.
cmake_minimum_required(VERSION 3.16)
project(host LANGUAGES C CXX)
if(FORTRAN)
  enable_language(Fortran)
endif()
set(examples ../../../docs/examples)

find_package(axipoisson REQUIRED COMPONENTS mpi)
add_executable(slabs ${examples}/mpi/slabs.cpp)
target_link_libraries(slabs PRIVATE axipoisson::mpi)

if(FORTRAN)
  add_executable(slabs_fortran ${examples}/mpi/slabs.f90)
  target_link_libraries(slabs_fortran PRIVATE axipoisson::mpi_fortran)
endif()

if(PETSC)
  find_package(axipoisson REQUIRED COMPONENTS petsc)
  add_executable(ball ${examples}/petsc/dielectric_ball.c)
  target_link_libraries(ball PRIVATE axipoisson::petsc_c m)
endif()
