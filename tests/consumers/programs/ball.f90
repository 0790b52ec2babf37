!> A Gaussian ball of charge, alone in space, from Fortran.
program ball
   use, intrinsic :: iso_fortran_env, only: dp => real64
   use axipoisson
   implicit none
   integer, parameter :: nr = 50, nz = 101
   type(axipoisson_grid) :: grid
   type(axipoisson_solver) :: solver
   real(dp) :: charge(nr, nz), phi(0:nr + 1, 0:nz + 1)
   integer :: j, stat
   character(200) :: errmsg

   grid = axipoisson_grid_uniform(nr, nz, 5.0_dp, 10.0_dp)
   do j = 1, nz
      charge(:, j) = exp(-grid%r**2 - (grid%z(j) - 5)**2)
   end do
   call solver%create(grid, axipoisson_boundaries(bottom=axipoisson_free, top=axipoisson_free), &
                      source_scale=-1.0_dp)
   call solver%solve(charge, phi(1:nr, 1:nz))

   ! The potential at the centre is the integral of s exp(-s^2), which is 1/2.
   print *, "axipoisson ", axipoisson_version(), ":", phi(1, 51), "at the centre"
   if (.not. abs(phi(1, 51) - 0.5_dp) < 1e-3_dp) error stop "wrong potential"

   errmsg = ""
   call solver%solve(charge, phi, stat=stat, errmsg=errmsg)
   if (stat /= axipoisson_bad_argument .or. index(errmsg, "phi") == 0) error stop "not refused"
end program
