!> From Fortran arrays to the views and boundary values of the C interface.
!>
!> The results point into the arguments, so each caller's own dummy arguments must be targets.
!> Each subroutine leaves status alone unless it refuses something.
module axipoisson_arrays
   use, intrinsic :: iso_c_binding
   use axipoisson_errors
   implicit none
   private
   public :: to_view, to_field_views, to_values, to_profile, stride_between, c_index

   integer, parameter :: c_index = c_ptrdiff_t

   integer, parameter, public :: axipoisson_max_electrodes = 256

   type, bind(c), public :: c_view
      type(c_ptr) :: data = c_null_ptr
      integer(c_index) :: nr = 0, nz = 0, stride_r = 1, stride_z = 1
   end type

   type, bind(c), public :: c_profile
      real(c_double) :: value = 0
      type(c_ptr) :: values = c_null_ptr
      integer(c_index) :: count = 0
   end type

   type, bind(c), public :: c_boundary_values
      integer(c_size_t) :: struct_size = 0
      type(c_profile) :: inner, outer, bottom, top
      type(c_ptr) :: electrodes = c_null_ptr
      integer(c_index) :: electrode_count = 0
      real(c_double) :: applied_field = 0
      type(c_profile) :: surface_charge
   end type

   type, public :: packed
      real(c_double), allocatable :: copy(:)
      real(c_double) :: anchor = 0
   end type

   !> Boundary data that are not contiguous, such as a row of an array, are packed here.
   type, public :: boundary_values
      type(c_boundary_values) :: c
      type(packed) :: inner, outer, bottom, top, electrodes, surface_charge
   end type

   type, bind(c), public :: c_report
      integer(c_size_t) :: struct_size
      real(c_double) :: source_offset
      integer(c_index) :: electrode_count
      real(c_double) :: electrode_fluxes(axipoisson_max_electrodes)
      real(c_double) :: electrode_potentials(axipoisson_max_electrodes)
   end type

contains

   !> Reads the strides off the addresses of neighbouring elements, so that no section is copied.
   subroutine to_view(array, name, view, status)
      real(c_double), intent(in), target :: array(:, :)
      character(*), intent(in) :: name
      type(c_view), intent(out) :: view
      integer(c_int), intent(inout) :: status

      view%nr = size(array, 1, c_index)
      view%nz = size(array, 2, c_index)
      if (view%nr == 0 .or. view%nz == 0) return
      view%data = c_loc(array(1, 1))
      view%stride_z = view%nr
      if (view%nr > 1) view%stride_r = stride_between(view%data, c_loc(array(2, 1)), name, status)
      if (view%nz > 1) view%stride_z = stride_between(view%data, c_loc(array(1, 2)), name, status)
   end subroutine

   integer(c_index) function stride_between(first, next, name, status)
      type(c_ptr), intent(in) :: first, next
      character(*), intent(in) :: name
      integer(c_int), intent(inout) :: status
      integer(c_index), parameter :: element = c_sizeof(0.0_c_double)
      integer(c_index) :: bytes

      bytes = transfer(next, bytes) - transfer(first, bytes)
      stride_between = bytes/element
      if (mod(bytes, element) /= 0) &
         call refuse(name//" has a stride that is no multiple of 8 bytes; pass a copy", status)
   end function

   subroutine to_field_views(views, status, er, ez)
      type(c_view), intent(out) :: views(2)
      integer(c_int), intent(inout) :: status
      real(c_double), intent(in), optional, target :: er(:, :), ez(:, :)

      if (present(er)) call to_view(er, "er", views(1), status)
      if (present(ez)) call to_view(ez, "ez", views(2), status)
      if (present(er) .neqv. present(ez)) &
         call refuse("only one of er and ez is present; pass both or neither", status)
   end subroutine

   subroutine to_values(values, status, inner, outer, bottom, top, electrodes, applied_field, &
                        surface_charge)
      type(boundary_values), intent(out), target :: values
      integer(c_int), intent(inout) :: status
      real(c_double), intent(in), optional, target :: inner(..), outer(..), bottom(..), top(..)
      real(c_double), intent(in), optional, target :: electrodes(:), surface_charge(..)
      real(c_double), intent(in), optional :: applied_field

      values%c%struct_size = c_sizeof(values%c)
      if (present(inner)) call to_profile(inner, "inner", values%c%inner, values%inner, status)
      if (present(outer)) call to_profile(outer, "outer", values%c%outer, values%outer, status)
      if (present(bottom)) call to_profile(bottom, "bottom", values%c%bottom, values%bottom, status)
      if (present(top)) call to_profile(top, "top", values%c%top, values%top, status)
      if (present(surface_charge)) call to_profile(surface_charge, "surface_charge", &
                                                   values%c%surface_charge, &
                                                   values%surface_charge, status)
      if (present(applied_field)) values%c%applied_field = applied_field
      if (present(electrodes)) values%c%electrode_count = size(electrodes)
      if (values%c%electrode_count > 0) &
         call locate(electrodes, values%c%electrodes, values%electrodes)
   end subroutine

   subroutine to_profile(side, name, profile, spare, status)
      real(c_double), intent(in), target :: side(..)
      character(*), intent(in) :: name
      type(c_profile), intent(out) :: profile
      type(packed), intent(inout), target :: spare
      integer(c_int), intent(inout) :: status

      select rank (side)
      rank (0)
         profile%value = side
      rank (1)
         profile%count = size(side)
         ! An empty array needs some address, or it would pass for the number zero.
         profile%values = c_loc(spare%anchor)
         if (size(side) > 0) call locate(side, profile%values, spare)
      rank default
         call refuse(name//" has several dimensions; it must be one number, or have one value "// &
                     "for each face or point", status)
      end select
   end subroutine

   subroutine locate(array, address, spare)
      real(c_double), intent(in), target :: array(:)
      type(c_ptr), intent(out) :: address
      type(packed), intent(inout), target :: spare

      if (is_contiguous(array)) then
         address = c_loc(array(1))
      else
         spare%copy = array
         address = c_loc(spare%copy)
      end if
   end subroutine

end module
