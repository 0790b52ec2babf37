!> Dielectrics. Like electrodes they are plain values.
module axipoisson_dielectrics
   use, intrinsic :: iso_c_binding
   use axipoisson_arrays, only: c_index
   use axipoisson_errors
   use axipoisson_shapes
   implicit none
   private
   public :: axipoisson_dielectric_layer, axipoisson_dielectric_tube, axipoisson_dielectric_sphere
   public :: axipoisson_dielectric_from_outline, axipoisson_dielectric_from_level_set
   public :: to_c_dielectric, c_dielectric_destroy

   integer, parameter, public :: axipoisson_max_dielectrics = 256
   real(c_double), parameter, public :: axipoisson_max_permittivity = 1e9_c_double

   type, public :: axipoisson_dielectric
      private
      type(body_shape) :: shape
      real(c_double) :: epsilon = 1
   contains
      procedure :: level_set
      procedure :: permittivity => permittivity_of
   end type

   abstract interface
      integer(c_int) function from_two_numbers(first, second, permittivity, dielectric) bind(c)
         import
         real(c_double), value :: first, second, permittivity
         type(c_ptr), intent(out) :: dielectric
      end function
   end interface

   procedure(from_two_numbers), bind(c, name="axipoisson_dielectric_layer") :: c_layer
   procedure(from_two_numbers), bind(c, name="axipoisson_dielectric_tube") :: c_tube
   procedure(from_two_numbers), bind(c, name="axipoisson_dielectric_sphere") :: c_sphere

   interface
      integer(c_int) function c_from_outline(r, z, count, permittivity, dielectric) &
         bind(c, name="axipoisson_dielectric_from_outline")
         import
         real(c_double), intent(in) :: r(*), z(*)
         integer(c_index), value :: count
         real(c_double), value :: permittivity
         type(c_ptr), intent(out) :: dielectric
      end function

      integer(c_int) function c_from_level_set(function, context, permittivity, dielectric) &
         bind(c, name="axipoisson_dielectric_from_level_set")
         import
         type(c_funptr), value :: function
         type(c_ptr), value :: context
         real(c_double), value :: permittivity
         type(c_ptr), intent(out) :: dielectric
      end function

      real(c_double) function c_level_set(dielectric, r, z) &
         bind(c, name="axipoisson_dielectric_level_set")
         import
         type(c_ptr), value :: dielectric
         real(c_double), value :: r, z
      end function

      subroutine c_dielectric_destroy(dielectric) bind(c, name="axipoisson_dielectric_destroy")
         import
         type(c_ptr), value :: dielectric
      end subroutine
   end interface

contains

   !> All r between two heights. A limit may be infinite.
   function axipoisson_dielectric_layer(z_from, z_to, permittivity, stat, errmsg) &
      result(dielectric)
      real(c_double), intent(in) :: z_from, z_to, permittivity
      integer, intent(out), optional :: stat
      character(*), intent(inout), optional :: errmsg
      type(axipoisson_dielectric) :: dielectric

      dielectric%shape = body_shape(layer, z_from, z_to)
      call complete(dielectric, permittivity, stat, errmsg)
   end function

   !> All z between two radii. r_from = 0 makes a rod, and r_to may be infinite.
   function axipoisson_dielectric_tube(r_from, r_to, permittivity, stat, errmsg) &
      result(dielectric)
      real(c_double), intent(in) :: r_from, r_to, permittivity
      integer, intent(out), optional :: stat
      character(*), intent(inout), optional :: errmsg
      type(axipoisson_dielectric) :: dielectric

      dielectric%shape = body_shape(tube, r_from, r_to)
      call complete(dielectric, permittivity, stat, errmsg)
   end function

   !> A ball centred on the axis.
   function axipoisson_dielectric_sphere(z, radius, permittivity, stat, errmsg) &
      result(dielectric)
      real(c_double), intent(in) :: z, radius, permittivity
      integer, intent(out), optional :: stat
      character(*), intent(inout), optional :: errmsg
      type(axipoisson_dielectric) :: dielectric

      dielectric%shape = body_shape(sphere, z, z, radius)
      call complete(dielectric, permittivity, stat, errmsg)
   end function

   !> A polygon in the (r, z) plane, turned about the axis.
   function axipoisson_dielectric_from_outline(r, z, permittivity, stat, errmsg) &
      result(dielectric)
      real(c_double), intent(in) :: r(:), z(:), permittivity
      integer, intent(out), optional :: stat
      character(*), intent(inout), optional :: errmsg
      type(axipoisson_dielectric) :: dielectric

      call outline_of(r, z, dielectric%shape)
      call complete(dielectric, permittivity, stat, errmsg)
   end function

   !> A solver calls the function only while it is being created, and on the calling thread.
   function axipoisson_dielectric_from_level_set(function, permittivity, stat, errmsg) &
      result(dielectric)
      procedure(axipoisson_level_set) :: function
      real(c_double), intent(in) :: permittivity
      integer, intent(out), optional :: stat
      character(*), intent(inout), optional :: errmsg
      type(axipoisson_dielectric) :: dielectric

      dielectric%shape%form = custom
      dielectric%shape%function => function
      call complete(dielectric, permittivity, stat, errmsg)
   end function

   elemental real(c_double) function permittivity_of(self)
      class(axipoisson_dielectric), intent(in) :: self

      permittivity_of = self%epsilon
   end function

   !> Negative inside the body; NaN for a dielectric that has no valid shape.
   recursive real(c_double) function level_set(self, r, z)
      class(axipoisson_dielectric), intent(in), target :: self
      real(c_double), intent(in) :: r, z
      type(c_ptr) :: handle
      integer(c_int) :: status

      call to_c_dielectric(self, handle, status)
      level_set = c_level_set(handle, r, z)
      call c_dielectric_destroy(handle)
   end function

   !> A new handle, which points to the dielectric and which the caller destroys. It sets status.
   subroutine to_c_dielectric(dielectric, handle, status)
      type(axipoisson_dielectric), intent(in), target :: dielectric
      type(c_ptr), intent(out) :: handle
      integer(c_int), intent(out) :: status

      handle = c_null_ptr
      associate (shape => dielectric%shape, epsilon => dielectric%epsilon)
         select case (shape%form)
         case (layer)
            status = c_layer(shape%from, shape%to, epsilon, handle)
         case (tube)
            status = c_tube(shape%from, shape%to, epsilon, handle)
         case (sphere)
            status = c_sphere(shape%from, shape%radius, epsilon, handle)
         case (outline)
            status = c_from_outline(shape%r, shape%z, size(shape%r, kind=c_index), epsilon, handle)
         case (uneven_outline)
            call refuse(uneven_message, status)
         case (custom)
            status = c_from_level_set(c_funloc(call_level_set), c_loc(dielectric%shape), epsilon, &
                                      handle)
         case default
            call refuse("a dielectric has no shape; make it with a function such as "// &
                        "axipoisson_dielectric_layer", status)
         end select
      end associate
   end subroutine

   subroutine complete(dielectric, permittivity, stat, errmsg)
      type(axipoisson_dielectric), intent(inout) :: dielectric
      real(c_double), intent(in) :: permittivity
      integer, intent(out), optional :: stat
      character(*), intent(inout), optional :: errmsg
      type(c_ptr) :: handle
      integer(c_int) :: status

      dielectric%epsilon = permittivity
      call to_c_dielectric(dielectric, handle, status)
      call c_dielectric_destroy(handle)
      call conclude(status, stat, errmsg)
   end subroutine

end module
