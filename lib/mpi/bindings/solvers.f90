!> The distributed solver.
module axipoisson_mpi_solvers
   use, intrinsic :: iso_c_binding
   use axipoisson_arrays
   use axipoisson_dielectrics, only: axipoisson_dielectric
   use axipoisson_errors
   use axipoisson_grids
   use axipoisson_handles
   use axipoisson_mpi_blocks
   use axipoisson_problems
   use axipoisson_settings
   use axipoisson_solve_calls
   implicit none
   private

   !> Every call is collective, and gives the same stat and errmsg on every rank.
   type, extends(handle_owner), public :: axipoisson_mpi_solver
   contains
      procedure :: create, solve
      procedure, private :: assign
      generic :: assignment(=) => assign
   end type

   interface
      integer(c_int) function c_create(communicator, status, problem, block, options, solver) &
         bind(c, name="axipoisson_mpi_fortran_solver_create")
         import
         integer(c_int), value :: communicator, status
         type(c_problem), intent(in) :: problem
         type(c_block), value :: block
         type(c_options), intent(in) :: options
         type(c_ptr), intent(out) :: solver
      end function

      integer(c_int) function c_refuse(solver) bind(c, name="axipoisson_mpi_fortran_solver_refuse")
         import
         type(c_ptr), value :: solver
      end function

      subroutine c_destroy(solver) bind(c, name="axipoisson_mpi_solver_destroy")
         import
         type(c_ptr), value :: solver
      end subroutine
   end interface

   procedure(c_solve_call), bind(c, name="axipoisson_mpi_solver_solve") :: c_solve
   procedure(c_solve_field_call), bind(c, name="axipoisson_mpi_solver_solve_field") :: c_solve_field

contains

   !> The communicator is an integer handle; with mpi_f08, pass its component mpi_val.
   subroutine create(self, communicator, grid, block, boundaries, screening, source_scale, &
                     options, stat, errmsg, azimuthal_mode, dielectrics, order)
      class(axipoisson_mpi_solver), intent(inout) :: self
      integer, intent(in) :: communicator
      type(axipoisson_grid), intent(in) :: grid
      type(axipoisson_mpi_block), intent(in) :: block
      type(axipoisson_boundaries), intent(in), optional :: boundaries
      real(c_double), intent(in), optional :: screening, source_scale, azimuthal_mode
      type(axipoisson_dielectric), intent(in), optional, target :: dielectrics(:)
      integer, intent(in), optional :: order
      type(axipoisson_options), intent(in), optional :: options
      integer, intent(out), optional :: stat
      character(*), intent(inout), optional :: errmsg
      type(c_problem) :: problem
      type(c_ptr) :: handle
      integer(c_int) :: status

      call open_problem(problem, status, grid, boundaries, screening, source_scale, &
                        azimuthal_mode=azimuthal_mode, dielectrics=dielectrics, order=order)
      status = c_create(communicator, status, problem, to_c_block(block), to_c_options(options), &
                        handle)
      call close_problem(problem)
      call adopt(self, handle, c_funloc(c_destroy), status)
      call conclude(status, stat, errmsg)
   end subroutine

   !> f and phi have the block's shape, er one row more and ez one column more. A rank gives the
   !> values of the sides that its block touches.
   subroutine solve(self, f, phi, er, ez, inner, outer, bottom, top, source_offset, stat, errmsg)
      class(axipoisson_mpi_solver), intent(in) :: self
      real(c_double), intent(in), target :: f(:, :)
      real(c_double), intent(inout), target :: phi(:, :)
      real(c_double), intent(inout), optional, target :: er(:, :), ez(:, :)
      real(c_double), intent(in), optional, target :: inner(..), outer(..), bottom(..), top(..)
      real(c_double), intent(inout), optional :: source_offset
      integer, intent(out), optional :: stat
      character(*), intent(inout), optional :: errmsg
      type(c_report) :: report
      type(c_ptr) :: handle
      integer(c_int) :: status
      logical :: called

      call look_up(self, "solver", handle, status)
      call solve_through(c_solve, c_solve_field, handle, status, report, f, phi, er, ez, &
                         inner, outer, bottom, top, called=called)
      if (c_associated(handle) .and. .not. called) status = c_refuse(handle)
      if (status == axipoisson_ok .and. present(source_offset)) source_offset = report%source_offset
      call conclude(status, stat, errmsg)
   end subroutine

   impure elemental subroutine assign(self, other)
      class(axipoisson_mpi_solver), intent(inout) :: self
      type(axipoisson_mpi_solver), intent(in) :: other

      call share(self, other)
   end subroutine

end module
