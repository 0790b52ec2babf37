!> The solver.
module axipoisson_solvers
   use, intrinsic :: iso_c_binding
   use axipoisson_arrays
   use axipoisson_electrodes, only: axipoisson_electrode
   use axipoisson_errors
   use axipoisson_grids
   use axipoisson_handles
   use axipoisson_problems
   use axipoisson_settings
   use axipoisson_solve_calls
   implicit none
   private

   !> Solves laplacian(phi) - screening^2 phi = source_scale f for any number of sources.
   type, extends(handle_owner), public :: axipoisson_solver
   contains
      procedure :: create, solve
      procedure :: grid => solver_grid
      procedure, private :: assign
      generic :: assignment(=) => assign
   end type

   interface
      integer(c_int) function c_create(problem, options, solver) &
         bind(c, name="axipoisson_solver_create")
         import
         type(c_problem), intent(in) :: problem
         type(c_options), intent(in) :: options
         type(c_ptr), intent(out) :: solver
      end function

      type(c_ptr) function c_grid(solver) bind(c, name="axipoisson_solver_grid")
         import
         type(c_ptr), value :: solver
      end function

      subroutine c_destroy(solver) bind(c, name="axipoisson_solver_destroy")
         import
         type(c_ptr), value :: solver
      end subroutine
   end interface

   procedure(c_solve_call), bind(c, name="axipoisson_solver_solve") :: c_solve
   procedure(c_solve_field_call), bind(c, name="axipoisson_solver_solve_field") :: c_solve_field

contains

   !> Does all planning, factoring and allocation. On failure the solver stays as it was.
   subroutine create(self, grid, boundaries, screening, source_scale, electrodes, options, &
                     stat, errmsg, azimuthal_mode, order)
      class(axipoisson_solver), intent(inout) :: self
      type(axipoisson_grid), intent(in) :: grid
      type(axipoisson_boundaries), intent(in), optional :: boundaries
      real(c_double), intent(in), optional :: screening, source_scale, azimuthal_mode
      integer, intent(in), optional :: order
      type(axipoisson_electrode), intent(in), optional, target :: electrodes(:)
      type(axipoisson_options), intent(in), optional :: options
      integer, intent(out), optional :: stat
      character(*), intent(inout), optional :: errmsg
      type(c_problem) :: problem
      type(c_ptr) :: handle
      integer(c_int) :: status

      call open_problem(problem, status, grid, boundaries, screening, source_scale, electrodes)
      if (present(azimuthal_mode)) problem%azimuthal_mode = azimuthal_mode
      if (present(order)) problem%order = order
      if (status == axipoisson_ok) status = c_create(problem, to_c_options(options), handle)
      call close_problem(problem)
      call adopt(self, handle, c_funloc(c_destroy), status)
      call conclude(status, stat, errmsg)
   end subroutine

   !> f and phi are (nr, nz). With er(nr + 1, nz) and ez(nr, nz + 1) it gives the field too.
   !> Each side takes one number, or an array with a value for each face.
   subroutine solve(self, f, phi, er, ez, inner, outer, bottom, top, electrodes, &
                    source_offset, electrode_fluxes, stat, errmsg)
      class(axipoisson_solver), intent(in) :: self
      real(c_double), intent(in), target :: f(:, :)
      real(c_double), intent(inout), target :: phi(:, :)
      real(c_double), intent(inout), optional, target :: er(:, :), ez(:, :)
      real(c_double), intent(in), optional, target :: inner(..), outer(..), bottom(..), top(..)
      real(c_double), intent(in), optional, target :: electrodes(:)
      real(c_double), intent(inout), optional :: source_offset
      real(c_double), allocatable, intent(inout), optional :: electrode_fluxes(:)
      integer, intent(out), optional :: stat
      character(*), intent(inout), optional :: errmsg
      type(c_report) :: report
      type(c_ptr) :: handle
      integer(c_int) :: status

      call look_up(self, "solver", handle, status)
      call solve_through(c_solve, c_solve_field, handle, status, report, f, phi, er, ez, &
                         inner, outer, bottom, top, electrodes)
      if (status == axipoisson_ok) then
         if (present(source_offset)) source_offset = report%source_offset
         if (present(electrode_fluxes)) &
            electrode_fluxes = report%electrode_fluxes(:report%electrode_count)
      end if
      call conclude(status, stat, errmsg)
   end subroutine

   type(axipoisson_grid) function solver_grid(self) result(grid)
      class(axipoisson_solver), intent(in) :: self

      call from_c_grid(c_grid(handle_of(self)), grid)
   end function

   impure elemental subroutine assign(self, other)
      class(axipoisson_solver), intent(inout) :: self
      type(axipoisson_solver), intent(in) :: other

      call share(self, other)
   end subroutine

end module
