!> Helmholtz models of photoionization.
module axipoisson_photoionizations
   use, intrinsic :: iso_c_binding
   use axipoisson_arrays
   use axipoisson_errors
   use axipoisson_grids
   use axipoisson_handles
   use axipoisson_settings
   implicit none
   private
   public :: axipoisson_bourdon_two_term, axipoisson_bourdon_three_term

   !> One term S: laplacian(S) - screening^2 S = -coefficient I, in 1/m and 1/m^2.
   type, bind(c), public :: axipoisson_photoionization_term
      real(c_double) :: screening = 0, coefficient = 0
   end type

   !> The sum of several screened solves of one source. All boundary data are zero.
   type, extends(handle_owner), public :: axipoisson_photoionization
   contains
      procedure :: create, solve
      procedure :: grid => model_grid
      procedure, private :: assign
      generic :: assignment(=) => assign
   end type

   abstract interface
      integer(c_int) function fit(oxygen_pressure, terms) bind(c)
         import
         real(c_double), value :: oxygen_pressure
         type(axipoisson_photoionization_term), intent(inout) :: terms(*)
      end function
   end interface

   procedure(fit), bind(c, name="axipoisson_bourdon_two_term") :: c_two_term
   procedure(fit), bind(c, name="axipoisson_bourdon_three_term") :: c_three_term

   interface
      integer(c_int) function c_create(grid, terms, term_count, boundaries, options, order, model) &
         bind(c, name="axipoisson_photoionization_create_with_order")
         import
         type(c_ptr), value :: grid
         type(axipoisson_photoionization_term), intent(in) :: terms(*)
         integer(c_index), value :: term_count
         type(axipoisson_boundaries), intent(in), optional :: boundaries
         type(c_options), intent(in) :: options
         integer(c_int), value :: order
         type(c_ptr), intent(out) :: model
      end function

      integer(c_int) function c_solve(model, emission, rate) &
         bind(c, name="axipoisson_photoionization_solve")
         import
         type(c_ptr), value :: model
         type(c_view), value :: emission, rate
      end function

      type(c_ptr) function c_grid(model) bind(c, name="axipoisson_photoionization_grid")
         import
         type(c_ptr), value :: model
      end function

      subroutine c_destroy(model) bind(c, name="axipoisson_photoionization_destroy")
         import
         type(c_ptr), value :: model
      end subroutine
   end interface

contains

   !> The fits of Bourdon et al. (2007) for air, at a partial pressure of oxygen in Pa.
   function axipoisson_bourdon_two_term(oxygen_pressure, stat, errmsg) result(terms)
      real(c_double), intent(in) :: oxygen_pressure
      integer, intent(out), optional :: stat
      character(*), intent(inout), optional :: errmsg
      type(axipoisson_photoionization_term) :: terms(2)

      call conclude(c_two_term(oxygen_pressure, terms), stat, errmsg)
   end function

   function axipoisson_bourdon_three_term(oxygen_pressure, stat, errmsg) result(terms)
      real(c_double), intent(in) :: oxygen_pressure
      integer, intent(out), optional :: stat
      character(*), intent(inout), optional :: errmsg
      type(axipoisson_photoionization_term) :: terms(3)

      call conclude(c_three_term(oxygen_pressure, terms), stat, errmsg)
   end function

   subroutine create(self, grid, terms, boundaries, options, stat, errmsg, order)
      class(axipoisson_photoionization), intent(inout) :: self
      type(axipoisson_grid), intent(in) :: grid
      type(axipoisson_photoionization_term), intent(in) :: terms(:)
      type(axipoisson_boundaries), intent(in), optional :: boundaries
      type(axipoisson_options), intent(in), optional :: options
      integer, intent(out), optional :: stat
      character(*), intent(inout), optional :: errmsg
      integer, intent(in), optional :: order
      type(c_ptr) :: cells, handle
      integer(c_int) :: status, accuracy

      accuracy = 2
      if (present(order)) accuracy = order
      call to_c_grid(grid, cells, status)
      if (status == axipoisson_ok) &
         status = c_create(cells, terms, size(terms, kind=c_index), boundaries, &
                           to_c_options(options), accuracy, handle)
      call c_grid_destroy(cells)
      call adopt(self, handle, c_funloc(c_destroy), status)
      call conclude(status, stat, errmsg)
   end subroutine

   !> From the emission I to the ionization rate. Both are (nr, nz).
   subroutine solve(self, emission, rate, stat, errmsg)
      class(axipoisson_photoionization), intent(in) :: self
      real(c_double), intent(in), target :: emission(:, :)
      real(c_double), intent(inout), target :: rate(:, :)
      integer, intent(out), optional :: stat
      character(*), intent(inout), optional :: errmsg
      type(c_view) :: emission_view, rate_view
      type(c_ptr) :: handle
      integer(c_int) :: status

      call look_up(self, "photoionization model", handle, status)
      call to_view(emission, "emission", emission_view, status)
      call to_view(rate, "rate", rate_view, status)
      if (status == axipoisson_ok) status = c_solve(handle, emission_view, rate_view)
      call conclude(status, stat, errmsg)
   end subroutine

   type(axipoisson_grid) function model_grid(self) result(grid)
      class(axipoisson_photoionization), intent(in) :: self

      call from_c_grid(c_grid(handle_of(self)), grid)
   end function

   impure elemental subroutine assign(self, other)
      class(axipoisson_photoionization), intent(inout) :: self
      type(axipoisson_photoionization), intent(in) :: other

      call share(self, other)
   end subroutine

end module
