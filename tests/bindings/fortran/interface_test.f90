!> Each part of the Fortran interface against a closed form.
module shapes
   use checks, only: dp
   implicit none
contains
   real(dp) function ball(r, z)
      real(dp), intent(in) :: r, z
      ball = r**2 + (z - 1)**2 - 0.25_dp
   end function
end module

program interface_test
   use axipoisson
   use checks
   use shapes
   implicit none
   integer, parameter :: nr = 32, nz = 64
   real(dp), parameter :: pi = acos(-1.0_dp)
   type(axipoisson_grid) :: grid
   real(dp) :: f(nr, nz), phi(nr, nz)

   grid = axipoisson_grid_uniform(nr, nz, 1.0_dp, 2.0_dp)
   call grids_and_constants()
   call capacitor()
   call sections()
   call singular_problem()
   call balls()
   call photoionization()
   call boundary_step()
   call refusals()
   call finish()

contains

   subroutine grids_and_constants()
      type(axipoisson_grid) :: other

      other = axipoisson_grid_from_faces([1.0_dp, 2.0_dp, 4.0_dp], 5, 10.0_dp)
      call check(other%nr == 2 .and. other%nz == 5, "an annulus has its sizes")
      call check(all(near([other%r, other%dr, other%z(5), other%z_faces(6), other%dz, &
                           other%radius, other%length, other%volumes(2)], &
                          [1.5_dp, 3.0_dp, 1.0_dp, 2.0_dp, 9.0_dp, 10.0_dp, 2.0_dp, &
                           4.0_dp, 10.0_dp, 24*pi])), "an annulus has its geometry")
      other = axipoisson_grid_stretched(0.1_dp, 1.0_dp, 1.2_dp, 5.0_dp, 4, 1.0_dp)
      call check(near(other%r_faces(11), 1.0_dp) .and. other%nr < 30, "a stretched grid grows")
      call check(axipoisson_fast_size(1021) == 1024, "1024 is the next fast size")
      call check(near(760*axipoisson_torr, 101325.0_dp), "an atmosphere is 760 Torr")
      call check(near(axipoisson_elementary_charge/(4*pi*axipoisson_epsilon_0), &
                      1.43996455e-9_dp, 1e-17_dp), "e/(4 pi epsilon_0) is 1.44 V nm")
      call check(index(axipoisson_version(), ".") > 1, "the version has parts")
      call check(axipoisson_is_available(axipoisson_best_instruction_set()), "the best set runs")
   end subroutine

   subroutine capacitor()
      type(axipoisson_solver) :: solver
      type(axipoisson_grid) :: own
      real(dp) :: er(nr + 1, nz), ez(nr, nz + 1), plates(2, nr)

      call solver%create(grid, options=axipoisson_options( &
                         threads=2, planning=axipoisson_planning_measure, &
                         radial_solver=axipoisson_radial_solver_lapack, &
                         closure=axipoisson_closure_bessel, &
                         instruction_set=axipoisson_instruction_set_baseline))
      own = solver%grid()
      call check(all(near(own%r, grid%r)), "a solver knows its grid")
      f = 0
      plates(1, :) = 7
      plates(2, :) = -100
      call solver%solve(f, phi, er, ez, bottom=1.0_dp, top=plates(1, :))
      call check(all(near(phi, spread(1 + 3*grid%z, 1, nr))), "a capacitor's potential is linear")
      call check(all(near(ez, -3.0_dp)) .and. all(near(er, 0.0_dp)), "its field is uniform")
   end subroutine

   subroutine sections()
      type(axipoisson_solver) :: solver
      real(dp), target :: padded(-1:nr + 2, 0:nz + 1), fields(3, nr, nz)
      real(dp) :: reference(nr, nz)
      type :: cell
         real(dp) :: f, phi
      end type
      type(cell) :: cells(nr, nz)

      call solver%create(grid)
      f = spread(grid%r, 2, nz)*spread(grid%z, 1, nr)**2
      call solver%solve(f, reference)

      padded = 42
      call solver%solve(f, padded(1:nr, 1:nz))
      call check(all(near(padded(1:nr, 1:nz), reference)), "ghost cells may surround phi")
      call check(count(near(padded, 42.0_dp)) == size(padded) - nr*nz, "and are not written")

      fields(1, :, :) = f
      fields(3, :, :) = 42
      call solver%solve(fields(1, :, :), fields(2, nr:1:-1, nz:1:-1))
      call check(all(near(fields(2, nr:1:-1, nz:1:-1), reference)), "strides may be negative")
      call check(all(near(fields(3, :, :), 42.0_dp)), "other fields are not written")

      cells%f = f
      call solver%solve(cells%f, cells%phi)
      call check(all(near(cells%phi, reference)), "arrays may be components")

      padded(1:nr, 1:nz) = f
      call solver%solve(padded(1:nr, 1:nz), padded(1:nr, 1:nz))
      call check(all(near(padded(1:nr, 1:nz), reference)), "a solve may be in place")

      ! The library could not see this overlap if either section had been copied.
      call solver%solve(padded(1:nr, 1:nz), padded(nr + 1:2:-1, 1:nz), stat=stat, errmsg=errmsg)
      call check_refused("phi")
   end subroutine

   subroutine singular_problem()
      type(axipoisson_solver) :: solver
      real(dp) :: offset

      call solver%create(grid, source_scale=2.0_dp, boundaries=axipoisson_boundaries( &
                         outer=axipoisson_neumann, bottom=axipoisson_periodic, &
                         top=axipoisson_periodic))
      f = 1.5_dp
      call solver%solve(f, phi, source_offset=offset)
      call check(near(offset, 3.0_dp), "a uniform source is all offset")

      call solver%create(axipoisson_grid_from_faces(1 + grid%r_faces, nz, 2.0_dp), &
                         axipoisson_boundaries(axipoisson_dirichlet, axipoisson_dirichlet, &
                                               axipoisson_neumann, axipoisson_neumann), 2.0_dp)
      call solver%solve(-4*f, phi, inner=1.5_dp, outer=spread(1.5_dp, 1, nz))
      call check(all(near(phi, 1.5_dp)), "screening balances a uniform source in an annulus")
   end subroutine

   subroutine balls()
      type(axipoisson_solver) :: solver
      type(axipoisson_electrode) :: electrodes(3)
      real(dp), allocatable :: fluxes(:)
      integer :: k

      electrodes = [axipoisson_electrode_sphere(1.0_dp, 0.5_dp), &
                    axipoisson_electrode_rod(0.9999_dp, 1.0001_dp, 0.5_dp), &
                    axipoisson_electrode_from_level_set(ball)]
      call check(near(electrodes(3)%level_set(2.0_dp, 1.0_dp), 3.75_dp), "a level set is called")
      f = 0
      do k = 1, 3
         call solver%create(grid, axipoisson_boundaries(bottom=axipoisson_free, &
                                                        top=axipoisson_free), &
                            electrodes=electrodes(k:k))
         call solver%solve(f, phi, electrodes=[3.0_dp], electrode_fluxes=fluxes)
         call check(size(fluxes) == 1 .and. near(fluxes(1)/(6*pi), 1.0_dp, 5e-3_dp), &
                    "a ball's flux is 4 pi a V")
      end do
   end subroutine

   subroutine photoionization()
      type(axipoisson_photoionization) :: model
      type(axipoisson_photoionization_term) :: two(2), three(3)

      two = axipoisson_bourdon_two_term(150*axipoisson_torr)
      three = axipoisson_bourdon_three_term(150*axipoisson_torr)
      call check(all(near([two(1)%screening, three(3)%screening], [0.0974_dp, 0.89_dp]*15000)), &
                 "the fits have their published lengths")
      call model%create(grid, [axipoisson_photoionization_term(1, 2), &
                               axipoisson_photoionization_term(2, 12)], &
                        axipoisson_boundaries(axipoisson_neumann, axipoisson_neumann, &
                                              axipoisson_neumann, axipoisson_neumann))
      f = 1
      call model%solve(f, phi)
      call check(all(near(phi, 5.0_dp)), "each term adds coefficient / screening^2")
   end subroutine

   subroutine boundary_step()
      type(axipoisson_solver) :: host, unbounded
      type(axipoisson_free_boundary) :: step
      real(dp) :: wall(nz), ghost(nz), reference(nr, nz)

      call host%create(grid, axipoisson_boundaries(outer=axipoisson_dirichlet))
      call unbounded%create(grid)
      call step%create(grid)
      f = 1
      call unbounded%solve(f, reference, top=2.0_dp)
      call host%solve(f, phi, top=2.0_dp)
      call step%wall_values(-2*phi(nr, :)/grid%dr(nr), wall, top=2.0_dp)
      call host%solve(f, phi, outer=wall, top=2.0_dp)
      call check(all(near(phi, reference)), "two grounded solves make a free one")
      call step%ghost_values(phi(nr, :), ghost, top=2.0_dp)
      call check(all(near((phi(nr, :) + ghost)/2, wall)), "the wall lies midway to the ghost")
      call step%ghost_values(phi(nr, :), ghost(2:), stat=stat, errmsg=errmsg)
      call check_refused("63")
   end subroutine

   subroutine refusals()
      type(axipoisson_solver) :: solver
      type(axipoisson_grid) :: empty
      type(axipoisson_electrode) :: shapeless(1)

      empty = axipoisson_grid_uniform(-3, nz, 1.0_dp, 1.0_dp, stat, errmsg)
      call check_refused("-3")
      call solver%create(empty, stat=stat, errmsg=errmsg)
      call check_refused("grid is empty")
      call solver%create(grid, electrodes=shapeless, stat=stat, errmsg=errmsg)
      call check_refused("no shape")
      shapeless(1) = axipoisson_electrode_sphere(1.0_dp, -1.0_dp, stat, errmsg)
      call check_refused("radius")
      call solver%solve(f, phi, stat=stat, errmsg=errmsg)
      call check_refused("never created")

      call solver%create(grid)
      call solver%create(grid, screening=-1.0_dp, stat=stat, errmsg=errmsg)
      call check_refused("screening")
      phi = 42
      call solver%solve(transpose(f), phi, stat=stat, errmsg=errmsg)
      call check_refused("transposed")
      call solver%solve(f, phi, top=f, stat=stat, errmsg=errmsg)
      call check_refused("top")
      call solver%solve(f, phi, top=f(1:0, 1), stat=stat, errmsg=errmsg)
      call check_refused("top")
      call solver%solve(f, phi, er=f, stat=stat, errmsg=errmsg)
      call check_refused("both or neither")
      call check(all(near(phi, 42.0_dp)), "a refusal writes nothing")

      errmsg = "untouched"
      call solver%solve(f, phi, stat=stat, errmsg=errmsg)
      call check(stat == axipoisson_ok .and. errmsg == "untouched", "the solver is still usable")
   end subroutine

end program
