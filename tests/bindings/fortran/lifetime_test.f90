!> A solver frees itself, once, however it is copied.
program lifetime_test
   use axipoisson
   use checks
   implicit none

   type :: simulation
      type(axipoisson_solver) :: solver
   end type

   type(axipoisson_grid) :: grid

   grid = axipoisson_grid_uniform(1, 2, 1.0_dp, 1.0_dp)
   call leaving_scope_frees()
   call assignment_shares()
   call bitwise_copies_do_no_harm()
   call finish()

contains

   logical function works(solver)
      type(axipoisson_solver), intent(in) :: solver
      real(dp) :: f(1, 2), phi(1, 2)

      f = 0
      call solver%solve(f, phi, top=4.0_dp, stat=stat)
      works = stat == axipoisson_ok
      if (works) works = all(near(phi(1, :), [1.0_dp, 3.0_dp]))
   end function

   ! A copy made by source= owns nothing, so it shows whether the original still lives.
   subroutine leaving_scope_frees()
      type(axipoisson_solver), allocatable :: witness, second_witness, many(:)

      block
         type(simulation) :: run
         call run%solver%create(grid)
         allocate (witness, source=run%solver)
         call check(works(witness), "a copy works while the original lives")
      end block
      call check(.not. witness%is_created(), "the end of a block frees a component")
      call check(.not. works(witness), "a copy that outlives the original is refused")

      allocate (many(3))
      call many(2)%create(grid)
      allocate (second_witness, source=many(2))
      deallocate (many)
      call check(.not. second_witness%is_created(), "deallocating an array frees its solvers")
   end subroutine

   subroutine assignment_shares()
      type(axipoisson_solver) :: first, second, pair(2)
      type(simulation) :: run, copy

      call first%create(grid)
      second = first
      call first%destroy()
      call first%destroy()
      call check(.not. first%is_created(), "destroy may be repeated")
      call check(works(second), "an assigned solver outlives its original")
      second = second
      call check(works(second), "a solver may be assigned to itself")
      pair = second
      second = first
      call check(.not. second%is_created(), "assigning an empty solver empties")
      call check(works(pair(2)), "assignment to an array shares")

      call run%solver%create(grid)
      call assign_simulation(copy, run)
      call check(works(copy%solver), "a copy of a host's type works while the original lives")
      call copy%solver%destroy()
      call check(works(run%solver), "and destroying it leaves the original")
      first = made()
      call check(works(first), "a function may return a solver")
   end subroutine

   ! gfortran does this through a temporary, which it finalizes on return.
   subroutine assign_simulation(copy, run)
      type(simulation), intent(inout) :: copy
      type(simulation), intent(in) :: run

      copy = run
   end subroutine

   subroutine bitwise_copies_do_no_harm()
      type(axipoisson_solver), allocatable :: original, copy, moved

      allocate (original)
      call original%create(grid)
      allocate (copy, source=original)
      deallocate (copy)
      call check(works(original), "freeing a bitwise copy leaves the original")
      call move_alloc(original, moved)
      call check(works(moved), "move_alloc moves a solver")
   end subroutine

   type(axipoisson_solver) function made()
      call made%create(grid)
   end function

end program
