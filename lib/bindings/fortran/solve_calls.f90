!> The call of a C solver, serial or distributed.
module axipoisson_solve_calls
   use, intrinsic :: iso_c_binding
   use axipoisson_arrays
   use axipoisson_errors
   implicit none
   private
   public :: c_solve_call, c_solve_field_call, solve_through, unpack_report

   abstract interface
      integer(c_int) function c_solve_call(solver, f, phi, values, report) bind(c)
         import
         type(c_ptr), value :: solver
         type(c_view), value :: f, phi
         type(c_boundary_values), intent(in) :: values
         type(c_report), intent(inout) :: report
      end function

      integer(c_int) function c_solve_field_call(solver, f, phi, er, ez, values, report) bind(c)
         import
         type(c_ptr), value :: solver
         type(c_view), value :: f, phi, er, ez
         type(c_boundary_values), intent(in) :: values
         type(c_report), intent(inout) :: report
      end function
   end interface

contains

   !> Calls one of the two functions, unless status is bad already or an argument is refused.
   subroutine solve_through(c_solve, c_solve_field, handle, status, report, f, phi, er, ez, &
                            inner, outer, bottom, top, electrodes, applied_field, &
                            surface_charge, called)
      procedure(c_solve_call) :: c_solve
      procedure(c_solve_field_call) :: c_solve_field
      type(c_ptr), intent(in) :: handle
      integer(c_int), intent(inout) :: status
      type(c_report), intent(out) :: report
      real(c_double), intent(in), target :: f(:, :)
      real(c_double), intent(inout), target :: phi(:, :)
      real(c_double), intent(inout), optional, target :: er(:, :), ez(:, :)
      real(c_double), intent(in), optional, target :: inner(..), outer(..), bottom(..), top(..)
      real(c_double), intent(in), optional, target :: electrodes(:), surface_charge(..)
      real(c_double), intent(in), optional :: applied_field
      logical, intent(out), optional :: called
      type(c_view) :: views(4)
      type(boundary_values), target :: values

      call to_view(f, "f", views(1), status)
      call to_view(phi, "phi", views(2), status)
      call to_field_views(views(3:), status, er, ez)
      call to_values(values, status, inner, outer, bottom, top, electrodes, applied_field, &
                     surface_charge)
      report%struct_size = c_sizeof(report)
      if (present(called)) called = status == axipoisson_ok
      if (status == axipoisson_ok .and. present(er)) then
         status = c_solve_field(handle, views(1), views(2), views(3), views(4), values%c, report)
      else if (status == axipoisson_ok) then
         status = c_solve(handle, views(1), views(2), values%c, report)
      end if
   end subroutine

   subroutine unpack_report(report, source_offset, electrode_fluxes, electrode_potentials)
      type(c_report), intent(in) :: report
      real(c_double), intent(inout), optional :: source_offset
      real(c_double), allocatable, intent(inout), optional :: electrode_fluxes(:)
      real(c_double), allocatable, intent(inout), optional :: electrode_potentials(:)

      if (present(source_offset)) source_offset = report%source_offset
      if (present(electrode_fluxes)) &
         electrode_fluxes = report%electrode_fluxes(:report%electrode_count)
      if (present(electrode_potentials)) &
         electrode_potentials = report%electrode_potentials(:report%electrode_count)
   end subroutine

end module
