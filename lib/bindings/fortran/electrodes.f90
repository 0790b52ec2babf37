!> Electrodes. Like grids they are plain values, so that array constructors may list them.
module axipoisson_electrodes
   use, intrinsic :: iso_c_binding
   use axipoisson_arrays, only: c_index
   use axipoisson_errors
   use axipoisson_shapes
   implicit none
   private
   public :: axipoisson_electrode_sphere, axipoisson_electrode_rod
   public :: axipoisson_electrode_from_outline, axipoisson_electrode_from_level_set
   public :: axipoisson_level_set
   public :: to_c_electrode, c_electrode_destroy

   integer, parameter, public :: axipoisson_max_surface_points = 16384

   type, public :: axipoisson_electrode
      private
      type(body_shape) :: shape
      logical :: floats = .false.
   contains
      procedure :: level_set, floating, is_floating
   end type

   interface
      integer(c_int) function c_sphere(z, radius, electrode) &
         bind(c, name="axipoisson_electrode_sphere")
         import
         real(c_double), value :: z, radius
         type(c_ptr), intent(out) :: electrode
      end function

      integer(c_int) function c_rod(z_from, z_to, radius, electrode) &
         bind(c, name="axipoisson_electrode_rod")
         import
         real(c_double), value :: z_from, z_to, radius
         type(c_ptr), intent(out) :: electrode
      end function

      integer(c_int) function c_from_outline(r, z, count, electrode) &
         bind(c, name="axipoisson_electrode_from_outline")
         import
         real(c_double), intent(in) :: r(*), z(*)
         integer(c_index), value :: count
         type(c_ptr), intent(out) :: electrode
      end function

      integer(c_int) function c_floating(shape, electrode) &
         bind(c, name="axipoisson_electrode_floating")
         import
         type(c_ptr), value :: shape
         type(c_ptr), intent(out) :: electrode
      end function

      integer(c_int) function c_from_level_set(function, context, electrode) &
         bind(c, name="axipoisson_electrode_from_level_set")
         import
         type(c_funptr), value :: function
         type(c_ptr), value :: context
         type(c_ptr), intent(out) :: electrode
      end function

      real(c_double) function c_level_set(electrode, r, z) &
         bind(c, name="axipoisson_electrode_level_set")
         import
         type(c_ptr), value :: electrode
         real(c_double), value :: r, z
      end function

      subroutine c_electrode_destroy(electrode) bind(c, name="axipoisson_electrode_destroy")
         import
         type(c_ptr), value :: electrode
      end subroutine
   end interface

contains

   !> A ball centred on the axis.
   function axipoisson_electrode_sphere(z, radius, stat, errmsg) result(electrode)
      real(c_double), intent(in) :: z, radius
      integer, intent(out), optional :: stat
      character(*), intent(inout), optional :: errmsg
      type(axipoisson_electrode) :: electrode

      electrode%shape = body_shape(sphere, z, z, radius)
      call check(electrode, stat, errmsg)
   end function

   !> All points within radius of the axis between z_from and z_to.
   function axipoisson_electrode_rod(z_from, z_to, radius, stat, errmsg) result(electrode)
      real(c_double), intent(in) :: z_from, z_to, radius
      integer, intent(out), optional :: stat
      character(*), intent(inout), optional :: errmsg
      type(axipoisson_electrode) :: electrode

      electrode%shape = body_shape(rod, z_from, z_to, radius)
      call check(electrode, stat, errmsg)
   end function

   !> A polygon in the (r, z) plane, turned about the axis.
   function axipoisson_electrode_from_outline(r, z, stat, errmsg) result(electrode)
      real(c_double), intent(in) :: r(:), z(:)
      integer, intent(out), optional :: stat
      character(*), intent(inout), optional :: errmsg
      type(axipoisson_electrode) :: electrode

      call outline_of(r, z, electrode%shape)
      call check(electrode, stat, errmsg)
   end function

   !> A solver calls the function only while it is being created, and on the calling thread.
   function axipoisson_electrode_from_level_set(function) result(electrode)
      procedure(axipoisson_level_set) :: function
      type(axipoisson_electrode) :: electrode

      electrode%shape%form = custom
      electrode%shape%function => function
   end function

   !> The same shape, connected to nothing. Its value in a solve is its flux, charge / epsilon_0.
   type(axipoisson_electrode) function floating(self)
      class(axipoisson_electrode), intent(in) :: self

      floating%shape = self%shape
      floating%floats = .true.
   end function

   elemental logical function is_floating(self)
      class(axipoisson_electrode), intent(in) :: self

      is_floating = self%floats
   end function

   !> Negative inside the metal; NaN for an electrode that has no valid shape.
   recursive real(c_double) function level_set(self, r, z)
      class(axipoisson_electrode), intent(in), target :: self
      real(c_double), intent(in) :: r, z
      type(c_ptr) :: handle
      integer(c_int) :: status

      call to_c_electrode(self, handle, status)
      level_set = c_level_set(handle, r, z)
      call c_electrode_destroy(handle)
   end function

   !> A new handle, which points to the electrode and which the caller destroys. It sets status.
   subroutine to_c_electrode(electrode, handle, status)
      type(axipoisson_electrode), intent(in), target :: electrode
      type(c_ptr), intent(out) :: handle
      integer(c_int), intent(out) :: status
      type(c_ptr) :: held

      handle = c_null_ptr
      associate (shape => electrode%shape)
         select case (shape%form)
         case (sphere)
            status = c_sphere(shape%from, shape%radius, handle)
         case (rod)
            status = c_rod(shape%from, shape%to, shape%radius, handle)
         case (outline)
            status = c_from_outline(shape%r, shape%z, size(shape%r, kind=c_index), handle)
         case (uneven_outline)
            call refuse(uneven_message, status)
         case (custom)
            status = c_from_level_set(c_funloc(call_level_set), c_loc(electrode%shape), handle)
         case default
            call refuse("an electrode has no shape; make it with a function such as "// &
                        "axipoisson_electrode_sphere", status)
         end select
      end associate
      if (status /= axipoisson_ok .or. .not. electrode%floats) return
      held = handle
      status = c_floating(held, handle)
      call c_electrode_destroy(held)
   end subroutine

   subroutine check(electrode, stat, errmsg)
      type(axipoisson_electrode), intent(in) :: electrode
      integer, intent(out), optional :: stat
      character(*), intent(inout), optional :: errmsg
      type(c_ptr) :: handle
      integer(c_int) :: status

      call to_c_electrode(electrode, handle, status)
      call c_electrode_destroy(handle)
      call conclude(status, stat, errmsg)
   end subroutine

end module
