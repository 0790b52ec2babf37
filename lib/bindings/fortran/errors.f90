!> From the statuses of the C interface to stat and errmsg.
module axipoisson_errors
   use, intrinsic :: iso_c_binding
   implicit none
   private
   public :: conclude, refuse, from_c_string

   integer, parameter, public :: axipoisson_ok = 0, axipoisson_bad_argument = 1, &
                                 axipoisson_out_of_memory = 2, axipoisson_failure = 3

   interface
      type(c_ptr) function c_last_error() bind(c, name="axipoisson_last_error")
         import
      end function

      subroutine c_set_last_error(message) bind(c, name="axipoisson_set_last_error")
         import
         character(kind=c_char), intent(in) :: message(*)
      end subroutine

      integer(c_size_t) function c_strlen(string) bind(c, name="strlen")
         import
         type(c_ptr), value :: string
      end function
   end interface

contains

   !> Ends a call as allocate would: a failure without stat stops the program, and errmsg changes
   !> only on failure.
   subroutine conclude(status, stat, errmsg)
      integer(c_int), intent(in) :: status
      integer, intent(out), optional :: stat
      character(*), intent(inout), optional :: errmsg
      character(:), allocatable :: message

      if (present(stat)) stat = status
      if (status == axipoisson_ok) return
      call from_c_string(c_last_error(), message)
      if (.not. present(stat)) error stop "axipoisson: "//message
      if (present(errmsg)) errmsg = message
   end subroutine

   !> Records a bad argument that the C interface cannot see.
   subroutine refuse(message, status)
      character(*), intent(in) :: message
      integer(c_int), intent(out) :: status

      call c_set_last_error(message//c_null_char)
      status = axipoisson_bad_argument
   end subroutine

   ! Not a function: gfortran keeps the length of such a result in a static variable, which
   ! threads would share.
   subroutine from_c_string(address, text)
      type(c_ptr), intent(in) :: address
      character(:), allocatable, intent(out) :: text
      character(kind=c_char), pointer :: letters(:)

      call c_f_pointer(address, letters, [c_strlen(address)])
      allocate (character(size(letters)) :: text)
      text = transfer(letters, text)
   end subroutine

end module
