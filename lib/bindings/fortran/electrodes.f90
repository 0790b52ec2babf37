!> Electrodes. Like grids they are plain values, so that array constructors may list them.
module axipoisson_electrodes
   use, intrinsic :: iso_c_binding
   use axipoisson_errors
   implicit none
   private
   public :: axipoisson_electrode_sphere, axipoisson_electrode_rod
   public :: axipoisson_electrode_from_level_set, axipoisson_level_set
   public :: to_c_electrode, c_electrode_destroy

   integer, parameter, public :: axipoisson_max_surface_points = 16384

   integer, parameter :: unset = 0, sphere = 1, rod = 2, custom = 3

   abstract interface
      !> Negative inside the metal; it need not be a distance.
      real(c_double) function axipoisson_level_set(r, z)
         import
         real(c_double), intent(in) :: r, z
      end function
   end interface

   type, public :: axipoisson_electrode
      private
      integer :: form = unset
      real(c_double) :: z_from = 0, z_to = 0, radius = 0
      procedure(axipoisson_level_set), pointer, nopass :: function => null()
   contains
      procedure :: level_set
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

      electrode = axipoisson_electrode(sphere, z, z, radius)
      call check(electrode, stat, errmsg)
   end function

   !> All points within radius of the axis between z_from and z_to.
   function axipoisson_electrode_rod(z_from, z_to, radius, stat, errmsg) result(electrode)
      real(c_double), intent(in) :: z_from, z_to, radius
      integer, intent(out), optional :: stat
      character(*), intent(inout), optional :: errmsg
      type(axipoisson_electrode) :: electrode

      electrode = axipoisson_electrode(rod, z_from, z_to, radius)
      call check(electrode, stat, errmsg)
   end function

   !> A solver calls the function only while it is being created, and on the calling thread.
   function axipoisson_electrode_from_level_set(function) result(electrode)
      procedure(axipoisson_level_set) :: function
      type(axipoisson_electrode) :: electrode

      electrode%form = custom
      electrode%function => function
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

      select case (electrode%form)
      case (sphere)
         status = c_sphere(electrode%z_from, electrode%radius, handle)
      case (rod)
         status = c_rod(electrode%z_from, electrode%z_to, electrode%radius, handle)
      case (custom)
         status = c_from_level_set(c_funloc(call_level_set), c_loc(electrode), handle)
      case default
         handle = c_null_ptr
         call refuse("an electrode has no shape; make it with axipoisson_electrode_sphere, "// &
                     "axipoisson_electrode_rod or axipoisson_electrode_from_level_set", status)
      end select
   end subroutine

   recursive real(c_double) function call_level_set(r, z, context) &
      bind(c, name="axipoisson_fortran_call_level_set")
      real(c_double), value :: r, z
      type(c_ptr), value :: context
      type(axipoisson_electrode), pointer :: electrode

      call c_f_pointer(context, electrode)
      call_level_set = electrode%function(r, z)
   end function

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
