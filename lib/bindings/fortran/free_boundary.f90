!> The boundary step alone, for a host that has its own solver.
module axipoisson_free_boundaries
   use, intrinsic :: iso_c_binding
   use axipoisson_arrays
   use axipoisson_dielectrics, only: axipoisson_dielectric
   use axipoisson_errors
   use axipoisson_grids
   use axipoisson_handles
   use axipoisson_problems
   use axipoisson_settings
   implicit none
   private

   !> Its arrays hold one value for each of the nz outer faces.
   type, extends(handle_owner), public :: axipoisson_free_boundary
   contains
      procedure :: create, wall_values, ghost_values
      procedure :: grid => step_grid
      procedure, private :: assign
      generic :: assignment(=) => assign
   end type

   abstract interface
      integer(c_int) function row_map(step, given, found, count, values) bind(c)
         import
         type(c_ptr), value :: step
         real(c_double), intent(in) :: given(*)
         real(c_double), intent(inout) :: found(*)
         integer(c_index), value :: count
         type(c_boundary_values), intent(in) :: values
      end function
   end interface

   procedure(row_map), bind(c, name="axipoisson_free_boundary_wall_values") :: c_wall_values
   procedure(row_map), bind(c, name="axipoisson_free_boundary_ghost_values") :: c_ghost_values

   interface
      integer(c_int) function c_create(problem, options, step) &
         bind(c, name="axipoisson_free_boundary_create")
         import
         type(c_problem), intent(in) :: problem
         type(c_options), intent(in) :: options
         type(c_ptr), intent(out) :: step
      end function

      type(c_ptr) function c_grid(step) bind(c, name="axipoisson_free_boundary_grid")
         import
         type(c_ptr), value :: step
      end function

      subroutine c_destroy(step) bind(c, name="axipoisson_free_boundary_destroy")
         import
         type(c_ptr), value :: step
      end subroutine
   end interface

contains

   subroutine create(self, grid, boundaries, screening, options, stat, errmsg, azimuthal_mode, &
                     dielectrics)
      class(axipoisson_free_boundary), intent(inout) :: self
      type(axipoisson_grid), intent(in) :: grid
      type(axipoisson_boundaries), intent(in), optional :: boundaries
      real(c_double), intent(in), optional :: screening, azimuthal_mode
      type(axipoisson_dielectric), intent(in), optional, target :: dielectrics(:)
      type(axipoisson_options), intent(in), optional :: options
      integer, intent(out), optional :: stat
      character(*), intent(inout), optional :: errmsg
      type(c_problem) :: problem
      type(c_ptr) :: handle
      integer(c_int) :: status

      call open_problem(problem, status, grid, boundaries, screening, &
                        azimuthal_mode=azimuthal_mode, dielectrics=dielectrics)
      if (status == axipoisson_ok) status = c_create(problem, to_c_options(options), handle)
      call close_problem(problem)
      call adopt(self, handle, c_funloc(c_destroy), status)
      call conclude(status, stat, errmsg)
   end subroutine

   !> From dphi/dr on the wall of the host's solution with phi = 0 there, -2 phi(nr, :) / dr, to
   !> the wall values of its second solve.
   subroutine wall_values(self, wall_derivative, wall, bottom, top, stat, errmsg)
      class(axipoisson_free_boundary), intent(in) :: self
      real(c_double), intent(in) :: wall_derivative(:)
      real(c_double), intent(inout) :: wall(:)
      real(c_double), intent(in), optional, target :: bottom(..), top(..)
      integer, intent(out), optional :: stat
      character(*), intent(inout), optional :: errmsg

      call conclude(apply(c_wall_values, self, wall_derivative, wall, bottom, top), stat, errmsg)
   end subroutine

   !> From the potential in the last row of cells to that in the ghost cells past the free side.
   subroutine ghost_values(self, last_row, ghost, bottom, top, stat, errmsg)
      class(axipoisson_free_boundary), intent(in) :: self
      real(c_double), intent(in) :: last_row(:)
      real(c_double), intent(inout) :: ghost(:)
      real(c_double), intent(in), optional, target :: bottom(..), top(..)
      integer, intent(out), optional :: stat
      character(*), intent(inout), optional :: errmsg

      call conclude(apply(c_ghost_values, self, last_row, ghost, bottom, top), stat, errmsg)
   end subroutine

   integer(c_int) function apply(map, self, given, found, bottom, top) result(status)
      procedure(row_map) :: map
      class(axipoisson_free_boundary), intent(in) :: self
      real(c_double), intent(in) :: given(:)
      real(c_double), intent(inout) :: found(:)
      real(c_double), intent(in), optional, target :: bottom(..), top(..)
      type(boundary_values), target :: values
      type(c_ptr) :: handle
      character(100) :: message

      call look_up(self, "free boundary", handle, status)
      call to_values(values, status, bottom=bottom, top=top)
      if (size(given) /= size(found)) then
         write (message, "(a, i0, a, i0, a)") "the input has ", size(given), &
            " values and the output ", size(found), "; both must have nz"
         call refuse(trim(message), status)
      end if
      if (status == axipoisson_ok) &
         status = map(handle, given, found, size(given, kind=c_index), values%c)
   end function

   type(axipoisson_grid) function step_grid(self) result(grid)
      class(axipoisson_free_boundary), intent(in) :: self

      call from_c_grid(c_grid(handle_of(self)), grid)
   end function

   impure elemental subroutine assign(self, other)
      class(axipoisson_free_boundary), intent(inout) :: self
      type(axipoisson_free_boundary), intent(in) :: other

      call share(self, other)
   end subroutine

end module
