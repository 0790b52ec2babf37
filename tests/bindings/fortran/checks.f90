!> What the Fortran test programs share.
module checks
   use, intrinsic :: iso_fortran_env, only: dp => real64
   implicit none

   integer :: failures = 0
   integer :: stat
   character(300) :: errmsg

contains

   subroutine check(holds, fact)
      logical, intent(in) :: holds
      character(*), intent(in) :: fact

      if (holds) return
      failures = failures + 1
      print *, "not true: ", fact
   end subroutine

   !> The last call that was given stat and errmsg was refused, with this word in its message.
   subroutine check_refused(word)
      character(*), intent(in) :: word

      call check(stat == 1 .and. index(errmsg, word) > 0, "refused with "//word//": "//trim(errmsg))
      errmsg = ""
   end subroutine

   elemental logical function near(value, expected, tolerance)
      real(dp), intent(in) :: value, expected
      real(dp), intent(in), optional :: tolerance

      near = abs(value - expected) <= 1e-10_dp
      if (present(tolerance)) near = abs(value - expected) <= tolerance
   end function

   subroutine finish()
      if (failures > 0) error stop 1
   end subroutine

end module
