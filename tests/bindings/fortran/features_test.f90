!> Bodies, nodes, fourth order and three dimensions. Expected values are closed forms.
program features_test
   use axipoisson
   use checks
   implicit none

   integer, parameter :: n_theta = 5, nr = 33, nz = 65
   type(axipoisson_boundaries), parameter :: space = &
      axipoisson_boundaries(bottom=axipoisson_free, top=axipoisson_free)
   type(axipoisson_grid) :: grid
   real(dp) :: f(nr, nz) = 0, phi(nr, nz), er(nr + 1, nz), ez(nr, nz + 1)
   integer :: k

   grid = axipoisson_grid_from_nodes([(k/32.0_dp, k=0, 32)], [(k/32.0_dp, k=-32, 32)])
   call a_floating_sphere_triples_an_applied_field()
   call a_charged_barrier_shares_its_flux()
   call bounded_dielectrics_weaken_the_field()
   call a_sphere_triples_a_field_across_the_axis()
   call photoionization_takes_an_order()
   call unequal_heights_keep_a_linear_potential()
   call finish()

contains

   subroutine a_floating_sphere_triples_an_applied_field()
      type(axipoisson_solver) :: solver
      type(axipoisson_electrode) :: sphere
      type(axipoisson_surface) :: points
      real(dp), allocatable :: field(:), potentials(:)
      real(dp) :: angles(0:200)

      angles = [(acos(-1.0_dp)*k/200, k=0, 200)]
      sphere = axipoisson_electrode_from_outline(angles, angles(1:), stat, errmsg)
      call check_refused("differ in size")
      sphere = axipoisson_electrode_from_outline(0.4_dp*abs(sin(angles)), 0.1_dp + 0.4_dp*cos(angles))
      call solver%create(grid, space, electrodes=[sphere%floating()])
      call solver%solve(f, phi, surface_field=field, stat=stat, errmsg=errmsg)
      call check_refused("er and ez")
      call solver%solve(f, phi, er, ez, applied_field=2.0_dp, surface_field=field, &
                        electrode_potentials=potentials)
      points = solver%surface()
      call check(size(field) > 30 .and. all(points%body == 1), "the surface has points")
      call check(all(near(field, 15*(points%z - 0.1_dp), 0.06_dp)), "the field is 3 E cos")
      call check(near(potentials(1), -0.2_dp, 1e-3_dp), "it floats at the potential of its centre")
   end subroutine

   subroutine a_charged_barrier_shares_its_flux()
      type(axipoisson_solver) :: solver
      type(axipoisson_dielectric) :: barrier
      type(axipoisson_surface) :: points
      real(dp), allocatable :: field(:)

      barrier = axipoisson_dielectric_tube(0.0_dp, 0.2_dp, -4.0_dp, stat, errmsg)
      call check_refused("permittivity")
      barrier = axipoisson_dielectric_layer(-1.0_dp, 0.2_dp, 4.0_dp)
      call solver%create(grid, axipoisson_boundaries(outer=axipoisson_neumann), &
                         source_scale=-1.0_dp, dielectrics=[barrier])
      points = solver%interface()
      call solver%solve(f, phi, er, ez, surface_charge=1 + 0*points%r, interface_field=field)
      call check(size(field) == nr .and. all(near(field, 0.3_dp/1.1_dp)), "the barrier is exact")
   end subroutine

   subroutine bounded_dielectrics_weaken_the_field()
      type(axipoisson_solver) :: solver
      type(axipoisson_dielectric) :: balls(2)

      balls = [axipoisson_dielectric_sphere(0.0_dp, 0.5_dp, 4.0_dp), &
               axipoisson_dielectric_from_level_set(ball, 4.0_dp)]
      do k = 1, 2
         call solver%create(grid, space, dielectrics=balls(k:k))
         call solver%solve(f, phi, er, ez, applied_field=1.0_dp)
         call check(near(ez(3, 30), 0.5_dp, 2e-3_dp), "the field in a ball is 3 / (epsilon + 2)")
      end do
      balls(1) = axipoisson_dielectric_from_outline(real([0, 1, 0], dp), real([0, 1, 2], dp), 3.0_dp)
      call check(balls(1)%level_set(0.5_dp, 1.0_dp) < 0, "an outline has an inside")
      call check(near(balls(1)%permittivity(), 3.0_dp), "and a permittivity")
   end subroutine

   real(dp) function ball(r, z)
      real(dp), intent(in) :: r, z

      ball = r**2 + z**2 - 0.25_dp
   end function

   subroutine a_sphere_triples_a_field_across_the_axis()
      type(axipoisson_solver3d) :: solver
      type(axipoisson_surface) :: points
      real(dp), allocatable :: rho(:, :, :), u(:, :, :), radial(:, :, :), axial(:, :, :)
      real(dp), allocatable :: azimuthal(:, :, :), field(:, :)
      real(dp) :: cosine(n_theta), wall(n_theta, nz), plate(n_theta, nr)

      allocate (rho(n_theta, nr, nz), u(n_theta, nr, nz), azimuthal(n_theta, nr, nz), &
                radial(n_theta, nr + 1, nz), axial(n_theta, nr, nz + 1), source=0.0_dp)
      cosine = [(cos(2*acos(-1.0_dp)*k/n_theta), k=0, n_theta - 1)]
      do k = 0, nz - 1
         wall(:, k + 1) = -cosine*(1 - (0.4_dp/hypot(1.0_dp, k/32.0_dp - 1))**3)
         if (k < nr) plate(:, k + 1) = -k/32.0_dp*cosine*(1 - (0.4_dp/hypot(k/32.0_dp, 1.0_dp))**3)
      end do
      call solver%create(grid, n_theta, axipoisson_boundaries(outer=axipoisson_dirichlet), &
                         electrodes=[axipoisson_electrode_sphere(0.0_dp, 0.4_dp)])
      call solver%solve(rho, u(:, :, 2:), stat=stat, errmsg=errmsg)
      call check_refused("(theta, r, z)")
      call solver%solve(rho, u, radial, axial, azimuthal, outer=wall, bottom=plate, top=plate, &
                        surface_field=field)
      points = solver%surface()
      call check(solver%n_theta() == n_theta .and. size(field, 2) > 30, "there are points")
      do k = 1, n_theta
         call check(all(near(field(k, :), 3*cosine(k)*points%normal_r, 0.03_dp)), "3 E cos")
      end do
   end subroutine

   subroutine unequal_heights_keep_a_linear_potential()
      type(axipoisson_grid) :: grids(2)
      type(axipoisson_solver) :: solver
      real(dp), allocatable :: u(:, :)

      grids(1) = axipoisson_grid_from_faces(real([0, 1, 3], dp), real([-1, 0, 2, 3], dp))
      grids(2) = axipoisson_grid_graded(0.1_dp, 0.5_dp, 2.0_dp, 0.1_dp, 0.0_dp, 1.0_dp, -1.0_dp, &
                                        3.0_dp, growth=1.2_dp)
      do k = 1, 2
         u = 0*grids(k)%cell_volumes()
         call solver%create(grids(k))
         call solver%solve(0*u, u, bottom=-1.0_dp, top=3.0_dp)
         call check(all(near(u(2, :), grids(k)%z)), "the potential is z")
      end do
      call check(axipoisson_fast_node_count(1024) == 1025, "1024 steps are fast")
   end subroutine

   subroutine photoionization_takes_an_order()
      type(axipoisson_photoionization) :: model

      call model%create(grid, [axipoisson_photoionization_term(1, 1)], &
                        axipoisson_boundaries(outer=axipoisson_neumann), order=4)
      call model%solve(f + 1, phi)
      call check(near(phi(4, 33), 1 - 1/cosh(1.0_dp), 1e-8_dp), "order 4 is that accurate")
   end subroutine

end program
