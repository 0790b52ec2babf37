!> Assignment of solvers shares them, in every form that the manual gives.
program assignment_test
   use axipoisson
   use checks
   implicit none

   call lists_grow_and_shrink()
   call elements_change_places()
   call what_is_overwritten_is_freed()
   call polymorphic_variables_take_a_solver()
   call finish()

contains

   !> A solver that knows its number: it is the potential half way up a unit field.
   impure elemental subroutine create(solver, number)
      type(axipoisson_solver), intent(inout) :: solver
      integer, intent(in) :: number

      call solver%create(axipoisson_grid_uniform(1, 1, 1.0_dp, 2.0_dp*number), &
                         axipoisson_boundaries(top=axipoisson_neumann))
   end subroutine

   !> Zero if the solver does not work.
   impure elemental integer function number_of(solver)
      type(axipoisson_solver), intent(in) :: solver
      real(dp) :: f(1, 1), phi(1, 1)

      f = 0
      call solver%solve(f, phi, top=1.0_dp, stat=stat)
      number_of = 0
      if (stat == axipoisson_ok) number_of = nint(phi(1, 1))
   end function

   subroutine check_numbers(solvers, numbers, fact)
      type(axipoisson_solver), intent(in) :: solvers(:)
      integer, intent(in) :: numbers(:)
      character(*), intent(in) :: fact

      call check(size(solvers) == size(numbers), fact//", in size")
      if (size(solvers) == size(numbers)) call check(all(number_of(solvers) == numbers), fact)
   end subroutine

   subroutine lists_grow_and_shrink()
      type(axipoisson_solver) :: next
      type(axipoisson_solver), allocatable :: list(:), resized(:)
      integer :: number

      allocate (list(0))
      do number = 1, 4
         call create(next, number)
         allocate (resized(size(list) + 1))
         resized = [list, next]
         call move_alloc(resized, list)
      end do
      call next%destroy()
      call check_numbers(list, [1, 2, 3, 4], "a list grows")
      allocate (resized(2))
      resized = list(4:1:-2)
      call move_alloc(resized, list)
      call check_numbers(list, [4, 2], "a list shrinks")
      list = list(2)
      call check_numbers(list, [2, 2], "a scalar fills a list")
   end subroutine

   subroutine elements_change_places()
      type(axipoisson_solver) :: s(3)

      call create(s, [1, 2, 3])
      s = [s(2), s(1), s(3)]
      call check_numbers(s, [2, 1, 3], "a constructor swaps")
      s = cshift(s, 1)
      call check_numbers(s, [1, 3, 2], "cshift rotates")
      s = s(3:1:-1)
      call check_numbers(s, [2, 3, 1], "a section reverses")
      s = s([2, 1, 3])
      call check_numbers(s, [3, 2, 1], "a vector subscript permutes")
      s(1:2) = s(2:3)
      call check_numbers(s, [2, 1, 1], "overlapping sections shift")
   end subroutine

   ! A copy made by source= owns nothing, so it shows whether the solver still lives.
   subroutine what_is_overwritten_is_freed()
      type(axipoisson_solver), allocatable :: witnesses(:), list(:)

      block
         type(axipoisson_solver) :: s(4)
         call create(s, [1, 2, 3, 4])
         allocate (witnesses, source=s)
         s = [s(2), s(1), s(4), s(3)]
         s = [s(4), s(3), s(2), s(1)]
         allocate (list(2))
         list = s(3:)
         s(1) = s(2)
         call check_numbers(witnesses, [1, 2, 0, 4], "an overwritten solver is freed")
      end block
      call check_numbers(witnesses, [1, 2, 0, 0], "solvers that changed places are freed")
      list(1) = list(2)
      call check_numbers(witnesses, [0, 2, 0, 0], "a solver dropped from a list is freed")
      deallocate (list)
      call check_numbers(witnesses, [0, 0, 0, 0], "a list frees its solvers")
   end subroutine

   subroutine polymorphic_variables_take_a_solver()
      type(axipoisson_solver) :: original, plain
      class(axipoisson_solver), allocatable :: any_kind

      call create(original, 5)
      call store(plain, original)
      allocate (any_kind)
      any_kind = original
      call original%destroy()
      call check(number_of(plain) == 5, "a polymorphic argument is assigned")
      call plain%destroy()
      call check(number_of(any_kind) == 5, "a polymorphic allocatable is assigned")
   end subroutine

   subroutine store(to, from)
      class(axipoisson_solver), intent(inout) :: to
      class(axipoisson_solver), intent(in) :: from

      to = from
   end subroutine

end program
