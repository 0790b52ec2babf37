/* Bodies, nodes, fourth order and three dimensions, from C99. Expected values are closed forms. */
#include "checks.h"

enum { n_theta = 5, nr = 33, nz = 65, most_points = 400 };
static double f[n_theta][nr][nz], phi[n_theta][nr][nz], etheta[n_theta][nr][nz];
static double er[n_theta][nr + 1][nz], ez[n_theta][nr][nz + 1], on_surface[n_theta * most_points];
static double r[nr], z[nz];
static axipoisson_grid* grid; /* Nodes up to r = 1, from z = -1 to 1. */

static axipoisson_problem with_ends(int kind) {
    axipoisson_problem problem = AXIPOISSON_PROBLEM_INIT;
    problem.grid = grid;
    problem.boundaries.bottom = problem.boundaries.top = kind;
    return problem;
}

static axipoisson_status solve_field(axipoisson_solver* solver,
                                     const axipoisson_boundary_values* values,
                                     axipoisson_report* report) {
    return axipoisson_solver_solve_field(
        solver, axipoisson_make_const_view(f[0][0], nr, nz),
        axipoisson_make_view(phi[0][0], nr, nz), axipoisson_make_view(er[0][0], nr + 1, nz),
        axipoisson_make_view(ez[0][0], nr, nz + 1), values, report);
}

static void a_floating_sphere_triples_an_applied_field(void) {
    axipoisson_electrode *held = NULL, *sphere = NULL;
    OK(axipoisson_electrode_sphere(0.1, 0.4, &held));
    OK(axipoisson_electrode_floating(held, &sphere));
    CHECK(axipoisson_electrode_is_floating(sphere) && !axipoisson_electrode_is_floating(held));
    axipoisson_problem problem = with_ends(AXIPOISSON_FREE);
    problem.electrodes = &sphere;
    problem.electrode_count = 1;
    axipoisson_solver* solver = NULL;
    axipoisson_surface points = {0};
    OK(axipoisson_solver_create(&problem, NULL, &solver));
    OK(axipoisson_solver_surface(solver, &points));
    CHECK(points.count > 30 && points.count <= most_points);
    REFUSED(axipoisson_solver_surface_field(solver, on_surface, points.count), "solve_field");

    axipoisson_boundary_values values = AXIPOISSON_BOUNDARY_VALUES_INIT;
    axipoisson_report report = AXIPOISSON_REPORT_INIT;
    values.applied_field = 2;
    OK(solve_field(solver, &values, &report));
    NEAR(report.electrode_potentials[0], -0.2, 1e-3);
    REFUSED(axipoisson_solver_surface_field(solver, on_surface, 3), "one for each point");
    OK(axipoisson_solver_surface_field(solver, on_surface, points.count));
    for (ptrdiff_t k = 0; k < points.count; ++k) {
        NEAR(on_surface[k], 6 * points.normal_z[k], 0.06);
    }
    axipoisson_solver_destroy(solver);
    axipoisson_electrode_destroy(held);
    axipoisson_electrode_destroy(sphere);
}

static void a_charged_barrier_shares_its_flux_between_the_plates(void) {
    axipoisson_dielectric* barrier = NULL;
    REFUSED(axipoisson_dielectric_layer(-1, 0.2, -4, &barrier), "permittivity");
    OK(axipoisson_dielectric_layer(-1, 0.2, 4, &barrier));
    CHECK(axipoisson_dielectric_permittivity(barrier) == 4);
    axipoisson_problem problem = with_ends(AXIPOISSON_DIRICHLET);
    problem.boundaries.outer = AXIPOISSON_NEUMANN;
    problem.source_scale = -1;
    problem.dielectrics = &barrier;
    problem.dielectric_count = 1;
    axipoisson_solver* solver = NULL;
    axipoisson_surface points = {0};
    axipoisson_boundary_values values = AXIPOISSON_BOUNDARY_VALUES_INIT;
    values.surface_charge.value = 1;
    OK(axipoisson_solver_create(&problem, NULL, &solver));
    OK(solve_field(solver, &values, NULL));
    OK(axipoisson_solver_interface(solver, &points));
    OK(axipoisson_solver_interface_field(solver, on_surface, points.count));
    NEAR(on_surface[0], 0.3 / (0.3 + 0.8), 1e-10);
    axipoisson_solver_destroy(solver);
    axipoisson_dielectric_destroy(barrier);
}

static double half_space(double radius, double height, void* limit) {
    return height + 0 * radius - *(double*)limit;
}

static void shapes_know_their_inside(void) {
    const double radii[] = {0, 1, 0}, heights[] = {0, 1, 2};
    double limit = 3;
    axipoisson_electrode* cone = NULL;
    axipoisson_dielectric* shapes[4] = {NULL};
    REFUSED(axipoisson_electrode_from_outline(radii, NULL, 3, &cone), "z is a null pointer");
    OK(axipoisson_electrode_from_outline(radii, heights, 3, &cone));
    CHECK(axipoisson_electrode_level_set(cone, 0.5, 1) < 0);
    OK(axipoisson_dielectric_from_outline(radii, heights, 3, 2, &shapes[0]));
    OK(axipoisson_dielectric_tube(0.2, 0.7, 2, &shapes[1]));
    OK(axipoisson_dielectric_sphere(1, 0.7, 2, &shapes[2]));
    OK(axipoisson_dielectric_from_level_set(half_space, &limit, 2, &shapes[3]));
    for (int k = 0; k < 4; ++k) {
        CHECK(axipoisson_dielectric_level_set(shapes[k], 0.5, 1) < 0);
        CHECK(axipoisson_dielectric_level_set(shapes[k], 1, 4) > 0);
        axipoisson_dielectric_destroy(shapes[k]);
    }
    axipoisson_electrode_destroy(cone);
}

/* phi = -x, from its values on the wall. */
static void a_field_across_the_axis_is_uniform(void) {
    static double wall[n_theta][nz];
    const double step = 2 * acos(-1) / n_theta;
    for (int k = 0; k < n_theta * nz; ++k) {
        const int angle = k / nz;
        wall[angle][k % nz] = -cos(angle * step);
    }
    axipoisson_problem problem = with_ends(AXIPOISSON_PERIODIC);
    problem.boundaries.outer = AXIPOISSON_DIRICHLET;
    problem.order = 4;
    axipoisson_solver3d* solver = NULL;
    REFUSED(axipoisson_solver3d_create(&problem, n_theta, 7, NULL, &solver), "azimuthal");
    OK(axipoisson_solver3d_create(&problem, n_theta, AXIPOISSON_AZIMUTHAL_SPECTRAL, NULL, &solver));
    CHECK(axipoisson_solver3d_n_theta(solver) == n_theta);
    axipoisson_angular_values angular = AXIPOISSON_ANGULAR_VALUES_INIT;
    angular.outer = axipoisson_make_const_view(wall[0], n_theta, nz);
    const axipoisson_const_view3d source = axipoisson_make_const_view3d(f[0][0], n_theta, nr, nz);
    const axipoisson_view3d potential = axipoisson_make_view3d(phi[0][0], n_theta, nr, nz);
    OK(axipoisson_solver3d_solve_field(
        solver, source, potential, axipoisson_make_view3d(er[0][0], n_theta, nr + 1, nz),
        axipoisson_make_view3d(ez[0][0], n_theta, nr, nz + 1),
        axipoisson_make_view3d(etheta[0][0], n_theta, nr, nz), NULL, &angular, NULL));
    NEAR(phi[2][16][9], -0.5 * cos(2 * step), 1e-10);
    NEAR(er[2][5][9], cos(2 * step), 1e-10);
    NEAR(etheta[2][0][9], -sin(2 * step), 1e-10);

    axipoisson_boundary_values values = AXIPOISSON_BOUNDARY_VALUES_INIT;
    values.outer.value = 1;
    REFUSED(axipoisson_solver3d_solve(solver, source, potential, &values, &angular, NULL), "both");
    axipoisson_solver3d_destroy(solver);
}

/* Between plates, a uniform emission gives 1 - cosh(z) / cosh(1). Order 2 errs by 2e-5. */
static void photoionization_takes_an_order(void) {
    const axipoisson_photoionization_term term = {1, 1};
    axipoisson_boundaries sides = AXIPOISSON_BOUNDARIES_INIT;
    sides.outer = AXIPOISSON_NEUMANN;
    for (int k = 0; k < nr * nz; ++k) {
        f[0][k / nz][k % nz] = 1;
    }
    axipoisson_photoionization* model = NULL;
    OK(axipoisson_photoionization_create_with_order(grid, &term, 1, &sides, NULL, 4, &model));
    OK(axipoisson_photoionization_solve(model, axipoisson_make_const_view(f[0][0], nr, nz),
                                        axipoisson_make_view(phi[0][0], nr, nz)));
    NEAR(phi[0][3][32], 1 - 1 / cosh(1), 1e-8);
    axipoisson_photoionization_destroy(model);
}

int main(void) {
    for (int j = 0; j < nz; ++j) {
        z[j] = j / 32.0 - 1;
    }
    for (int i = 0; i < nr; ++i) {
        r[i] = i / 32.0;
    }
    OK(axipoisson_grid_from_nodes(r, nr, z, nz, &grid));
    a_floating_sphere_triples_an_applied_field();
    a_charged_barrier_shares_its_flux_between_the_plates();
    shapes_know_their_inside();
    a_field_across_the_axis_is_uniform();
    photoionization_takes_an_order();
    axipoisson_grid_destroy(grid);
    return failures != 0;
}
