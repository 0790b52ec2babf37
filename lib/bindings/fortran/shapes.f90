!> The shape of an electrode or a dielectric, as a plain value.
module axipoisson_shapes
   use, intrinsic :: iso_c_binding
   implicit none
   private
   public :: axipoisson_level_set, outline_of, call_level_set

   integer, parameter, public :: unset = 0, sphere = 1, rod = 2, custom = 3, outline = 4, &
                                 layer = 5, tube = 6, uneven_outline = 7

   character(*), parameter, public :: uneven_message = &
      "r and z of an outline differ in size; each must have one value for each point"

   abstract interface
      !> Negative inside the body; it need not be a distance.
      real(c_double) function axipoisson_level_set(r, z)
         import
         real(c_double), intent(in) :: r, z
      end function
   end interface

   type, public :: body_shape
      integer :: form = unset
      real(c_double) :: from = 0, to = 0, radius = 0
      real(c_double), allocatable :: r(:), z(:)
      procedure(axipoisson_level_set), pointer, nopass :: function => null()
   end type

contains

   subroutine outline_of(r, z, shape)
      real(c_double), intent(in) :: r(:), z(:)
      type(body_shape), intent(inout) :: shape

      shape%form = merge(outline, uneven_outline, size(r) == size(z))
      shape%r = r
      shape%z = z
   end subroutine

   !> The context is a shape.
   recursive real(c_double) function call_level_set(r, z, context) &
      bind(c, name="axipoisson_fortran_call_level_set")
      real(c_double), value :: r, z
      type(c_ptr), value :: context
      type(body_shape), pointer :: shape

      call c_f_pointer(context, shape)
      call_level_set = shape%function(r, z)
   end function

end module
