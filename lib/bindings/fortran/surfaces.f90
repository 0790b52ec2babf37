!> Points on the surfaces of bodies.
module axipoisson_surfaces
   use, intrinsic :: iso_c_binding
   use axipoisson_arrays, only: c_index
   use axipoisson_errors
   implicit none
   private
   public :: c_surface_call, read_surface, point_count

   !> One point for each piece of a surface that lies in one cell. The normal points out of the body,
   !> an area is that of a whole ring, and bodies are counted from 1.
   type, public :: axipoisson_surface
      real(c_double), allocatable :: r(:), z(:), normal_r(:), normal_z(:), area(:)
      integer, allocatable :: body(:)
   end type

   type, bind(c), public :: c_surface
      integer(c_index) :: count = 0
      type(c_ptr) :: r = c_null_ptr, z = c_null_ptr, normal_r = c_null_ptr, normal_z = c_null_ptr
      type(c_ptr) :: area = c_null_ptr, body = c_null_ptr
   end type

   abstract interface
      integer(c_int) function c_surface_call(solver, points) bind(c)
         import
         type(c_ptr), value :: solver
         type(c_surface), intent(inout) :: points
      end function
   end interface

contains

   !> A solver that does not exist has no points.
   subroutine read_surface(query, solver, surface)
      procedure(c_surface_call) :: query
      type(c_ptr), intent(in) :: solver
      type(axipoisson_surface), intent(out) :: surface
      type(c_surface) :: points
      integer(c_index), pointer :: bodies(:)

      if (query(solver, points) /= axipoisson_ok) points%count = 0
      call copy(points%r, surface%r)
      call copy(points%z, surface%z)
      call copy(points%normal_r, surface%normal_r)
      call copy(points%normal_z, surface%normal_z)
      call copy(points%area, surface%area)
      allocate (surface%body(points%count))
      if (points%count == 0) return
      call c_f_pointer(points%body, bodies, [points%count])
      surface%body = int(bodies) + 1
   contains
      subroutine copy(address, array)
         type(c_ptr), intent(in) :: address
         real(c_double), allocatable, intent(out) :: array(:)
         real(c_double), pointer :: values(:)

         allocate (array(points%count))
         if (points%count == 0) return
         call c_f_pointer(address, values, [points%count])
         array = values
      end subroutine
   end subroutine

   integer(c_index) function point_count(query, solver)
      procedure(c_surface_call) :: query
      type(c_ptr), intent(in) :: solver
      type(c_surface) :: points

      point_count = 0
      if (query(solver, points) == axipoisson_ok) point_count = points%count
   end function

end module
