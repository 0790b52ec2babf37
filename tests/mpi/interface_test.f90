!> On two ranks: the Fortran module solves, and what one rank gets wrong fails on both.
program interface_test
   use, intrinsic :: iso_fortran_env, only: dp => real64
   use axipoisson_mpi
   use mpi_f08
   implicit none
   type(axipoisson_grid) :: grid, unset
   type(axipoisson_mpi_block) :: block
   type(axipoisson_mpi_solver) :: solver
   type(axipoisson_mpi_photoionization) :: model
   type(axipoisson_boundaries) :: box
   real(dp) :: f(4, 3) = 0, phi(4, 3) = 0, er(5, 3), ez(4, 4), top(4) = 6, offset = 0
   integer :: rank, world, stat
   character(200) :: errmsg

   call mpi_init()
   call mpi_comm_rank(mpi_comm_world, rank)
   world = mpi_comm_world%mpi_val
   grid = axipoisson_grid_uniform(4, 6, 1.0_dp, 2.0_dp)
   block = axipoisson_mpi_r_slab(grid, rank, 2)
   if (block%first_r /= 1 + 2*rank .or. block%nr /= 2) error stop "wrong slab"
   block = axipoisson_mpi_block(first_z=1 + 3*rank, nr=4, nz=3)

   if (rank == 0) call solver%create(world, grid, block, stat=stat, errmsg=errmsg)
   if (rank == 1) call solver%create(world, unset, block, stat=stat, errmsg=errmsg)
   call check_refused("rank 1: grid is empty")
   call solver%create(world, grid, block)

   if (rank == 0) call solver%solve(f, phi, stat=stat, errmsg=errmsg)
   if (rank == 1) call solver%solve(f, phi, er=er, stat=stat, errmsg=errmsg)
   call check_refused("rank 1: only one of er and ez")
   call solver%solve(f, phi, top=top(:0), stat=stat, errmsg=errmsg)
   call check_refused("rank 1: top has 0 values")

   ! Between the plates, phi = 3 z. The lower rank has no face on the top one.
   call solver%solve(f, phi, er, ez, top=top(:4*rank))
   if (any(abs(phi(:, 2) - (1.5_dp + 3*rank)) > 1e-12_dp)) error stop "wrong potential"
   if (any(abs(er) > 1e-12_dp) .or. any(abs(ez + 3) > 1e-12_dp)) error stop "wrong field"

   ! In a closed box, the offset is the mean source, and a uniform emission gives
   ! coefficient / screening^2 of itself.
   box = axipoisson_boundaries(outer=axipoisson_neumann, bottom=axipoisson_neumann, &
                               top=axipoisson_neumann)
   f = rank
   call solver%create(world, grid, block, box)
   call solver%solve(f, phi, source_offset=offset)
   if (abs(offset - 0.5_dp) > 1e-12_dp) error stop "wrong offset"
   f = 1
   call model%create(world, grid, block, [axipoisson_photoionization_term(2.0_dp, 8.0_dp)], box)
   call model%solve(f, phi)
   if (any(abs(phi - 2) > 1e-12_dp)) error stop "wrong rate"
   call assignment_shares()
   call mpi_finalize()

contains

   subroutine assignment_shares()
      type(axipoisson_mpi_solver) :: copy
      type(axipoisson_mpi_solver), allocatable :: list(:)
      type(axipoisson_mpi_photoionization), allocatable :: second_model

      copy = solver
      call solver%destroy()
      allocate (list(2), second_model)
      list = [solver, copy]
      call copy%destroy()
      call list(2)%solve(f, phi, source_offset=offset)
      if (abs(offset - 1) > 1e-12_dp) error stop "wrong offset from an assigned solver"

      second_model = model
      call model%destroy()
      call second_model%solve(3*f, phi)
      if (any(abs(phi - 6) > 1e-12_dp)) error stop "wrong rate from an assigned model"
   end subroutine

   subroutine check_refused(words)
      character(*), intent(in) :: words

      if (stat /= axipoisson_bad_argument) error stop "not refused: "//words
      if (index(errmsg, words) == 0) error stop "wrong message: "//errmsg
   end subroutine

end program
