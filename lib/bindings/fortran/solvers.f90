!> The solver.
module axipoisson_solvers
   use, intrinsic :: iso_c_binding
   use axipoisson_arrays
   use axipoisson_dielectrics, only: axipoisson_dielectric
   use axipoisson_electrodes, only: axipoisson_electrode
   use axipoisson_errors
   use axipoisson_grids
   use axipoisson_handles
   use axipoisson_problems
   use axipoisson_settings
   use axipoisson_solve_calls
   use axipoisson_surfaces
   implicit none
   private

   !> Solves laplacian(phi) - screening^2 phi = source_scale f for any number of sources.
   type, extends(handle_owner), public :: axipoisson_solver
   contains
      procedure :: create, solve
      procedure :: grid => solver_grid
      procedure :: surface => solver_surface
      procedure :: interface => solver_interface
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

   abstract interface
      integer(c_int) function c_field_call(solver, field, count) bind(c)
         import
         type(c_ptr), value :: solver
         real(c_double), intent(inout) :: field(*)
         integer(c_index), value :: count
      end function
   end interface

   procedure(c_surface_call), bind(c, name="axipoisson_solver_surface") :: c_metal_points
   procedure(c_surface_call), bind(c, name="axipoisson_solver_interface") :: c_dielectric_points
   procedure(c_field_call), bind(c, name="axipoisson_solver_surface_field") :: c_metal_field
   procedure(c_field_call), bind(c, name="axipoisson_solver_interface_field") :: c_dielectric_field
   procedure(c_solve_call), bind(c, name="axipoisson_solver_solve") :: c_solve
   procedure(c_solve_field_call), bind(c, name="axipoisson_solver_solve_field") :: c_solve_field

contains

   !> Does all planning, factoring and allocation. On failure the solver stays as it was.
   subroutine create(self, grid, boundaries, screening, source_scale, electrodes, options, &
                     stat, errmsg, azimuthal_mode, dielectrics, order)
      class(axipoisson_solver), intent(inout) :: self
      type(axipoisson_grid), intent(in) :: grid
      type(axipoisson_boundaries), intent(in), optional :: boundaries
      real(c_double), intent(in), optional :: screening, source_scale, azimuthal_mode
      integer, intent(in), optional :: order
      type(axipoisson_electrode), intent(in), optional, target :: electrodes(:)
      type(axipoisson_dielectric), intent(in), optional, target :: dielectrics(:)
      type(axipoisson_options), intent(in), optional :: options
      integer, intent(out), optional :: stat
      character(*), intent(inout), optional :: errmsg
      type(c_problem) :: problem
      type(c_ptr) :: handle
      integer(c_int) :: status

      call open_problem(problem, status, grid, boundaries, screening, source_scale, electrodes, &
                        azimuthal_mode, dielectrics, order)
      if (status == axipoisson_ok) status = c_create(problem, to_c_options(options), handle)
      call close_problem(problem)
      call adopt(self, handle, c_funloc(c_destroy), status)
      call conclude(status, stat, errmsg)
   end subroutine

   !> f and phi are (nr, nz). With er(nr + 1, nz) and ez(nr, nz + 1) it gives the field too.
   !> Each side takes one number, or an array with a value for each face. With the field it
   !> can give E.n at the points of surface() and of interface().
   subroutine solve(self, f, phi, er, ez, inner, outer, bottom, top, electrodes, &
                    source_offset, electrode_fluxes, stat, errmsg, applied_field, &
                    surface_charge, electrode_potentials, surface_field, interface_field)
      class(axipoisson_solver), intent(in) :: self
      real(c_double), intent(in), target :: f(:, :)
      real(c_double), intent(inout), target :: phi(:, :)
      real(c_double), intent(inout), optional, target :: er(:, :), ez(:, :)
      real(c_double), intent(in), optional, target :: inner(..), outer(..), bottom(..), top(..)
      real(c_double), intent(in), optional, target :: electrodes(:), surface_charge(..)
      real(c_double), intent(in), optional :: applied_field
      real(c_double), intent(inout), optional :: source_offset
      real(c_double), allocatable, intent(inout), optional :: electrode_fluxes(:)
      real(c_double), allocatable, intent(inout), optional :: electrode_potentials(:)
      real(c_double), allocatable, intent(inout), optional :: surface_field(:), interface_field(:)
      integer, intent(out), optional :: stat
      character(*), intent(inout), optional :: errmsg
      type(c_report) :: report
      type(c_ptr) :: handle
      integer(c_int) :: status

      call look_up(self, "solver", handle, status)
      if ((present(surface_field) .or. present(interface_field)) .and. .not. present(er)) &
         call refuse("surface_field and interface_field need the field; pass er and ez", status)
      call solve_through(c_solve, c_solve_field, handle, status, report, f, phi, er, ez, &
                         inner, outer, bottom, top, electrodes, applied_field, surface_charge)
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
         real(c_double), allocatable, intent(inout) :: field(:)
         integer(c_index) :: count

         count = point_count(points, handle)
         if (allocated(field)) then
            if (size(field, kind=c_index) /= count) deallocate (field)
         end if
         if (.not. allocated(field)) allocate (field(count))
         status = max(status, copy(handle, field, count))
      end subroutine
   end subroutine

   !> Points on the electrodes.
   type(axipoisson_surface) function solver_surface(self) result(points)
      class(axipoisson_solver), intent(in) :: self

      call read_surface(c_metal_points, handle_of(self), points)
   end function

   !> Points on the dielectrics.
   type(axipoisson_surface) function solver_interface(self) result(points)
      class(axipoisson_solver), intent(in) :: self

      call read_surface(c_dielectric_points, handle_of(self), points)
   end function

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
