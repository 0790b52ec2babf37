!> The field between two plates, on slabs along z.
program slabs
   use, intrinsic :: iso_fortran_env, only: dp => real64
   use axipoisson_mpi
   use mpi_f08
   implicit none
   type(axipoisson_grid) :: grid
   type(axipoisson_mpi_block) :: own
   type(axipoisson_mpi_solver) :: solver
   real(dp), allocatable :: charge(:, :), phi(:, :), er(:, :), ez(:, :)
   integer :: rank, ranks

   call mpi_init()
   call mpi_comm_rank(mpi_comm_world, rank)
   call mpi_comm_size(mpi_comm_world, ranks)

   grid = axipoisson_grid_uniform(64, 512, 2e-3_dp, 16e-3_dp)
   own = axipoisson_mpi_z_slab(grid, rank, ranks)
   call solver%create(mpi_comm_world%mpi_val, grid, own, source_scale=-1/axipoisson_epsilon_0)
   allocate (charge(own%nr, own%nz), phi(own%nr, own%nz), source=0.0_dp)
   allocate (er(own%nr + 1, own%nz), ez(own%nr, own%nz + 1))
   call solver%solve(charge, phi, er, ez, top=24e3_dp)
   call solver%destroy()

   if (any(abs(ez + 1.5e6_dp) > 1e-2_dp)) error stop "with no charge, the field must be uniform"
   call mpi_finalize()
end program
