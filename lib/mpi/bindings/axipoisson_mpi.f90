!> The whole Fortran interface of the MPI library, and that of the serial one.
module axipoisson_mpi
   use axipoisson
   use axipoisson_mpi_blocks, only: axipoisson_mpi_block, axipoisson_mpi_r_slab, &
                                    axipoisson_mpi_z_slab
   use axipoisson_mpi_photoionizations
   use axipoisson_mpi_solvers
   implicit none
end module
