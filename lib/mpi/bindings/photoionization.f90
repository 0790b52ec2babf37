!> Distributed models of photoionization.
module axipoisson_mpi_photoionizations
   use, intrinsic :: iso_c_binding
   use axipoisson_arrays
   use axipoisson_errors
   use axipoisson_grids
   use axipoisson_handles
   use axipoisson_mpi_blocks
   use axipoisson_photoionizations, only: axipoisson_photoionization_term
   use axipoisson_settings
   implicit none
   private

   !> It follows the rules of axipoisson_mpi_solver.
   type, extends(handle_owner), public :: axipoisson_mpi_photoionization
   contains
      procedure :: create, solve
      procedure, private :: assign
      generic :: assignment(=) => assign
   end type

   interface
      integer(c_int) function c_create(communicator, status, grid, block, terms, term_count, &
                                       boundaries, options, order, model) &
         bind(c, name="axipoisson_mpi_fortran_photoionization_create")
         import
         integer(c_int), value :: communicator, status
         type(c_ptr), value :: grid
         type(c_block), value :: block
         type(axipoisson_photoionization_term), intent(in) :: terms(*)
         integer(c_index), value :: term_count
         type(axipoisson_boundaries), intent(in), optional :: boundaries
         type(c_options), intent(in) :: options
         integer(c_int), value :: order
         type(c_ptr), intent(out) :: model
      end function

      integer(c_int) function c_solve(model, emission, rate) &
         bind(c, name="axipoisson_mpi_photoionization_solve")
         import
         type(c_ptr), value :: model
         type(c_view), value :: emission, rate
      end function

      integer(c_int) function c_refuse(model) &
         bind(c, name="axipoisson_mpi_fortran_photoionization_refuse")
         import
         type(c_ptr), value :: model
      end function

      subroutine c_destroy(model) bind(c, name="axipoisson_mpi_photoionization_destroy")
         import
         type(c_ptr), value :: model
      end subroutine
   end interface

contains

   subroutine create(self, communicator, grid, block, terms, boundaries, options, stat, errmsg, &
                     order)
      class(axipoisson_mpi_photoionization), intent(inout) :: self
      integer, intent(in) :: communicator
      type(axipoisson_grid), intent(in) :: grid
      type(axipoisson_mpi_block), intent(in) :: block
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
      status = c_create(communicator, status, cells, to_c_block(block), terms, &
                        size(terms, kind=c_index), boundaries, to_c_options(options), accuracy, &
                        handle)
      call c_grid_destroy(cells)
      call adopt(self, handle, c_funloc(c_destroy), status)
      call conclude(status, stat, errmsg)
   end subroutine

   !> Both arrays have the block's shape.
   subroutine solve(self, emission, rate, stat, errmsg)
      class(axipoisson_mpi_photoionization), intent(in) :: self
      real(c_double), intent(in), target :: emission(:, :)
      real(c_double), intent(inout), target :: rate(:, :)
      integer, intent(out), optional :: stat
      character(*), intent(inout), optional :: errmsg
      type(c_view) :: views(2)
      type(c_ptr) :: handle
      integer(c_int) :: status

      call look_up(self, "photoionization model", handle, status)
      call to_view(emission, "emission", views(1), status)
      call to_view(rate, "rate", views(2), status)
      if (status == axipoisson_ok) then
         status = c_solve(handle, views(1), views(2))
      else if (c_associated(handle)) then
         status = c_refuse(handle)
      end if
      call conclude(status, stat, errmsg)
   end subroutine

   impure elemental subroutine assign(self, other)
      class(axipoisson_mpi_photoionization), intent(inout) :: self
      type(axipoisson_mpi_photoionization), intent(in) :: other

      call share(self, other)
   end subroutine

end module
