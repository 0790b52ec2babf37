!> From Fortran arrays to the views and data of a solve in three dimensions, as in arrays.f90.
module axipoisson_arrays3d
   use, intrinsic :: iso_c_binding
   use axipoisson_arrays
   use axipoisson_errors
   implicit none
   private
   public :: to_view3d, to_data3d

   type, bind(c), public :: c_view3d
      type(c_ptr) :: data = c_null_ptr
      integer(c_index) :: extents(3) = 0, strides(3) = 1
   end type

   type, bind(c), public :: c_angular_values
      integer(c_size_t) :: struct_size = 0
      type(c_view) :: inner, outer, bottom, top, surface_charge
   end type

contains

   subroutine to_view3d(array, name, view, status)
      real(c_double), intent(in), target :: array(:, :, :)
      character(*), intent(in) :: name
      type(c_view3d), intent(out) :: view
      integer(c_int), intent(inout) :: status
      integer :: axis, next(3)

      view%extents = shape(array, c_index)
      if (any(view%extents == 0)) return
      view%data = c_loc(array(1, 1, 1))
      do axis = 1, 3
         next = 1
         next(axis) = 2
         if (view%extents(axis) > 1) view%strides(axis) = &
            stride_between(view%data, c_loc(array(next(1), next(2), next(3))), name, status)
      end do
   end subroutine

   !> A number or a line becomes the profile, and an array with a row for each angle the view.
   subroutine to_data3d(given, name, profile, spare, rows, status)
      real(c_double), intent(in), optional, target :: given(..)
      character(*), intent(in) :: name
      type(c_profile), intent(inout) :: profile
      type(packed), intent(inout), target :: spare
      type(c_view), intent(inout) :: rows
      integer(c_int), intent(inout) :: status

      if (.not. present(given)) return
      if (rank(given) < 2) call to_profile(given, name, profile, spare, status)
      if (rank(given) > 2) &
         call refuse(name//" has too many dimensions; it may have two, the angle first", status)
      select rank (given)
      rank (2)
         call to_view(given, name, rows, status)
         if (all(shape(given) == 0)) call refuse(name//" is empty", status)
      end select
   end subroutine

end module
