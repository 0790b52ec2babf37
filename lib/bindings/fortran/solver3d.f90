!> The solver for a whole cylinder.
module axipoisson_solvers3d
   use, intrinsic :: iso_c_binding
   use axipoisson_arrays
   use axipoisson_arrays3d
   use axipoisson_dielectrics, only: axipoisson_dielectric
   use axipoisson_electrodes, only: axipoisson_electrode
   use axipoisson_errors
   use axipoisson_grids
   use axipoisson_handles
   use axipoisson_problems
   use axipoisson_settings
   use axipoisson_solve_calls, only: unpack_report
   use axipoisson_surfaces
   implicit none
   private

   integer, parameter, public :: axipoisson_azimuthal_spectral = 0
   integer, parameter, public :: axipoisson_azimuthal_differences = 1
   integer, parameter, public :: axipoisson_max_angles = 65536

   !> Solves at the angles theta(k) = 2 pi (k - 1) / n_theta. Bodies are bodies of revolution.
   type, extends(handle_owner), public :: axipoisson_solver3d
   contains
      procedure :: create, solve
      procedure :: grid => solver_grid
      procedure :: n_theta => angle_count
      procedure :: surface => solver_surface
      procedure :: interface => solver_interface
      procedure, private :: assign
      generic :: assignment(=) => assign
   end type

   interface
      integer(c_int) function c_create(problem, n_theta, azimuthal, options, solver) &
         bind(c, name="axipoisson_solver3d_create")
         import
         type(c_problem), intent(in) :: problem
         integer(c_index), value :: n_theta
         integer(c_int), value :: azimuthal
         type(c_options), intent(in) :: options
         type(c_ptr), intent(out) :: solver
      end function

      integer(c_int) function c_solve(solver, f, phi, values, angular, report) &
         bind(c, name="axipoisson_solver3d_solve")
         import
         type(c_ptr), value :: solver
         type(c_view3d), value :: f, phi
         type(c_boundary_values), intent(in) :: values
         type(c_angular_values), intent(in) :: angular
         type(c_report), intent(inout) :: report
      end function

      integer(c_int) function c_solve_field(solver, f, phi, er, ez, etheta, values, angular, &
                                            report) bind(c, name="axipoisson_solver3d_solve_field")
         import
         type(c_ptr), value :: solver
         type(c_view3d), value :: f, phi, er, ez, etheta
         type(c_boundary_values), intent(in) :: values
         type(c_angular_values), intent(in) :: angular
         type(c_report), intent(inout) :: report
      end function

      integer(c_index) function c_n_theta(solver) bind(c, name="axipoisson_solver3d_n_theta")
         import
         type(c_ptr), value :: solver
      end function

      type(c_ptr) function c_grid(solver) bind(c, name="axipoisson_solver3d_grid")
         import
         type(c_ptr), value :: solver
      end function

      subroutine c_destroy(solver) bind(c, name="axipoisson_solver3d_destroy")
         import
         type(c_ptr), value :: solver
      end subroutine
   end interface

   abstract interface
      integer(c_int) function c_field_call(solver, field) bind(c)
         import
         type(c_ptr), value :: solver
         type(c_view), value :: field
      end function
   end interface

   procedure(c_surface_call), bind(c, name="axipoisson_solver3d_surface") :: c_metal_points
   procedure(c_surface_call), bind(c, name="axipoisson_solver3d_interface") :: c_dielectric_points
   procedure(c_field_call), bind(c, name="axipoisson_solver3d_surface_field") :: c_metal_field
   procedure(c_field_call), bind(c, name="axipoisson_solver3d_interface_field") :: c_dielectric_field

contains

   !> The other arguments are those of axipoisson_solver. On failure the solver stays as it was.
   subroutine create(self, grid, n_theta, boundaries, azimuthal, screening, source_scale, &
                     electrodes, dielectrics, order, options, stat, errmsg)
      class(axipoisson_solver3d), intent(inout) :: self
      type(axipoisson_grid), intent(in) :: grid
      integer, intent(in) :: n_theta
      type(axipoisson_boundaries), intent(in), optional :: boundaries
      integer, intent(in), optional :: azimuthal, order
      real(c_double), intent(in), optional :: screening, source_scale
      type(axipoisson_electrode), intent(in), optional, target :: electrodes(:)
      type(axipoisson_dielectric), intent(in), optional, target :: dielectrics(:)
      type(axipoisson_options), intent(in), optional :: options
      integer, intent(out), optional :: stat
      character(*), intent(inout), optional :: errmsg
      type(c_problem) :: problem
      type(c_ptr) :: handle
      integer(c_int) :: status, derivatives

      derivatives = axipoisson_azimuthal_spectral
      if (present(azimuthal)) derivatives = azimuthal
      call open_problem(problem, status, grid, boundaries, screening, source_scale, electrodes, &
                        dielectrics=dielectrics, order=order)
      if (status == axipoisson_ok) &
         status = c_create(problem, int(n_theta, c_index), derivatives, to_c_options(options), handle)
      call close_problem(problem)
      call adopt(self, handle, c_funloc(c_destroy), status)
      call conclude(status, stat, errmsg)
   end subroutine

   !> f and phi are (n_theta, nr, nz). With er(n_theta, nr + 1, nz), ez(n_theta, nr, nz + 1) and
   !> etheta(n_theta, nr, nz) it gives the field too. A side, and the surface charge, take a number,
   !> a line, or (n_theta, line). The fields on surfaces are (n_theta, points).
   subroutine solve(self, f, phi, er, ez, etheta, inner, outer, bottom, top, electrodes, &
                    applied_field, surface_charge, source_offset, electrode_fluxes, &
                    electrode_potentials, surface_field, interface_field, stat, errmsg)
      class(axipoisson_solver3d), intent(in) :: self
      real(c_double), intent(in), target :: f(:, :, :)
      real(c_double), intent(inout), target :: phi(:, :, :)
      real(c_double), intent(inout), optional, target :: er(:, :, :), ez(:, :, :), etheta(:, :, :)
      real(c_double), intent(in), optional, target :: inner(..), outer(..), bottom(..), top(..)
      real(c_double), intent(in), optional, target :: electrodes(:), surface_charge(..)
      real(c_double), intent(in), optional :: applied_field
      real(c_double), intent(inout), optional :: source_offset
      real(c_double), allocatable, intent(inout), optional :: electrode_fluxes(:)
      real(c_double), allocatable, intent(inout), optional :: electrode_potentials(:)
      real(c_double), allocatable, intent(inout), optional :: surface_field(:, :)
      real(c_double), allocatable, intent(inout), optional :: interface_field(:, :)
      integer, intent(out), optional :: stat
      character(*), intent(inout), optional :: errmsg
      type(c_view3d) :: views(5)
      type(boundary_values), target :: values
      type(c_angular_values) :: angular
      type(c_report) :: report
      type(c_ptr) :: handle
      integer(c_int) :: status

      call look_up(self, "solver", handle, status)
      call to_view3d(f, "f", views(1), status)
      call to_view3d(phi, "phi", views(2), status)
      if (present(er) .and. present(ez) .and. present(etheta)) then
         call to_view3d(er, "er", views(3), status)
         call to_view3d(ez, "ez", views(4), status)
         call to_view3d(etheta, "etheta", views(5), status)
      else if (present(er) .or. present(ez) .or. present(etheta) .or. present(surface_field) .or. &
               present(interface_field)) then
         call refuse("a field is asked for, so pass all of er, ez and etheta", status)
      end if
      call to_values(values, status, electrodes=electrodes, applied_field=applied_field)
      call to_data3d(inner, "inner", values%c%inner, values%inner, angular%inner, status)
      call to_data3d(outer, "outer", values%c%outer, values%outer, angular%outer, status)
      call to_data3d(bottom, "bottom", values%c%bottom, values%bottom, angular%bottom, status)
      call to_data3d(top, "top", values%c%top, values%top, angular%top, status)
      call to_data3d(surface_charge, "surface_charge", values%c%surface_charge, &
                     values%surface_charge, angular%surface_charge, status)
      angular%struct_size = c_sizeof(angular)
      report%struct_size = c_sizeof(report)
      if (status == axipoisson_ok .and. present(er)) then
         status = c_solve_field(handle, views(1), views(2), views(3), views(4), views(5), &
                                values%c, angular, report)
      else if (status == axipoisson_ok) then
         status = c_solve(handle, views(1), views(2), values%c, angular, report)
      end if
      if (status == axipoisson_ok) then
         call unpack_report(report, source_offset, electrode_fluxes, electrode_potentials)
         if (present(surface_field)) call fetch(c_metal_points, c_metal_field, surface_field)
         if (present(interface_field)) &
            call fetch(c_dielectric_points, c_dielectric_field, interface_field)
      end if
      call conclude(status, stat, errmsg)
   contains
      subroutine fetch(points, copy, field)
         procedure(c_surface_call) :: points
         procedure(c_field_call) :: copy
         real(c_double), allocatable, intent(inout), target :: field(:, :)
         integer(c_index) :: extents(2)
         type(c_view) :: view

         extents = [c_n_theta(handle), point_count(points, handle)]
         if (allocated(field)) then
            if (any(shape(field, c_index) /= extents)) deallocate (field)
         end if
         if (.not. allocated(field)) allocate (field(extents(1), extents(2)))
         call to_view(field, "field", view, status)
         status = max(status, copy(handle, view))
      end subroutine
   end subroutine

   integer function angle_count(self)
      class(axipoisson_solver3d), intent(in) :: self

      angle_count = int(c_n_theta(handle_of(self)))
   end function

   type(axipoisson_surface) function solver_surface(self) result(points)
      class(axipoisson_solver3d), intent(in) :: self

      call read_surface(c_metal_points, handle_of(self), points)
   end function

   type(axipoisson_surface) function solver_interface(self) result(points)
      class(axipoisson_solver3d), intent(in) :: self

      call read_surface(c_dielectric_points, handle_of(self), points)
   end function

   type(axipoisson_grid) function solver_grid(self) result(grid)
      class(axipoisson_solver3d), intent(in) :: self

      call from_c_grid(c_grid(handle_of(self)), grid)
   end function

   impure elemental subroutine assign(self, other)
      class(axipoisson_solver3d), intent(inout) :: self
      type(axipoisson_solver3d), intent(in) :: other

      call share(self, other)
   end subroutine

end module
