/* The C interface, called from C99. Expected values are closed forms. */
#include "checks.h"

enum { nr = 32, nz = 64 };
static const double pi = 3.14159265358979323846;
static double f[nr][nz], phi[nr][nz], er[nr + 1][nz], ez[nr][nz + 1];
static axipoisson_grid* grid; /* Radius 1 and length 2. */

#define SOURCE axipoisson_make_const_view(f[0], nr, nz)
#define POTENTIAL axipoisson_make_view(phi[0], nr, nz)

static axipoisson_problem plates(void) {
    axipoisson_problem problem = AXIPOISSON_PROBLEM_INIT;
    problem.grid = grid;
    return problem;
}

static void fill_source(double value) {
    for (int i = 0; i < nr; ++i) {
        for (int j = 0; j < nz; ++j) {
            f[i][j] = value;
        }
    }
}

static void grids_report_their_geometry(void) {
    const double faces[] = {1, 2, 4};
    axipoisson_grid* other = NULL;
    OK(axipoisson_grid_from_faces(faces, 3, 5, 10, &other));
    CHECK(axipoisson_grid_nr(other) == 2 && axipoisson_grid_nz(other) == 5);
    CHECK(axipoisson_grid_size(other) == 10 && axipoisson_grid_dz(other) == 2);
    CHECK(axipoisson_grid_radius(other) == 4 && axipoisson_grid_length(other) == 10);
    CHECK(axipoisson_grid_r(other, 1) == 3 && axipoisson_grid_z(other, 4) == 9);
    CHECK(axipoisson_grid_r_face(other, 2) == 4 && axipoisson_grid_z_face(other, 5) == 10);
    CHECK(axipoisson_grid_dr(other, 1) == 2);
    NEAR(axipoisson_grid_volume(other, 1), pi * (16 - 4) * 2, 1e-12);
    CHECK(isnan(axipoisson_grid_r(other, 2)) && isnan(axipoisson_grid_z_face(other, -1)));
    axipoisson_grid_destroy(other);

    const axipoisson_stretching stretching = {
        .dr = 0.1, .uniform_radius = 1, .growth = 1.2, .radius = 5};
    OK(axipoisson_grid_stretched(stretching, 4, 1, &other));
    NEAR(axipoisson_grid_r_face(other, 10), 1, 1e-12);
    CHECK(axipoisson_grid_radius(other) == 5 && axipoisson_grid_nr(other) < 30);
    axipoisson_grid_destroy(other);

    ptrdiff_t size = 0;
    OK(axipoisson_fast_size(1021, &size));
    CHECK(size == 1024);
}

static void every_option_gives_the_field_of_a_capacitor(void) {
    const axipoisson_problem problem = plates();
    axipoisson_options options[2] = {AXIPOISSON_OPTIONS_INIT, AXIPOISSON_OPTIONS_INIT};
    options[1].threads = 2;
    options[1].planning = AXIPOISSON_PLANNING_MEASURE;
    options[1].radial_solver = AXIPOISSON_RADIAL_SOLVER_LAPACK;
    options[1].closure = AXIPOISSON_CLOSURE_BESSEL;
    options[1].instruction_set = AXIPOISSON_INSTRUCTION_SET_BASELINE;
    CHECK(axipoisson_is_available(axipoisson_best_instruction_set()));
    CHECK(!axipoisson_is_available(99));

    double top[nr];
    for (int i = 0; i < nr; ++i) {
        top[i] = 7;
    }
    axipoisson_boundary_values values = AXIPOISSON_BOUNDARY_VALUES_INIT;
    values.bottom.value = 1;
    values.top.values = top;
    values.top.count = nr;
    fill_source(0);
    for (int k = 0; k < 2; ++k) {
        axipoisson_solver* solver = NULL;
        OK(axipoisson_solver_create(&problem, &options[k], &solver));
        CHECK(axipoisson_grid_nz(axipoisson_solver_grid(solver)) == nz);
        /* The potential is stored upside down, and r-contiguous. */
        const axipoisson_view flipped = {phi[0] + nr * (nz - 1), nr, nz, 1, -nr};
        OK(axipoisson_solver_solve_field(solver, SOURCE, flipped,
                                         axipoisson_make_view(er[0], nr + 1, nz),
                                         axipoisson_make_view(ez[0], nr, nz + 1), &values, NULL));
        NEAR(phi[0][0], 1 + 3 * axipoisson_grid_z(grid, nz - 1), 1e-11);
        NEAR(ez[5][nz], -3, 1e-10);
        NEAR(er[nr][9], 0, 1e-10);
        axipoisson_solver_destroy(solver);
    }
}

static void a_singular_problem_reports_its_offset(void) {
    axipoisson_problem problem = plates();
    problem.boundaries.outer = AXIPOISSON_NEUMANN;
    problem.boundaries.bottom = problem.boundaries.top = AXIPOISSON_PERIODIC;
    problem.source_scale = 2;
    axipoisson_solver* solver = NULL;
    OK(axipoisson_solver_create(&problem, NULL, &solver));
    axipoisson_report report = AXIPOISSON_REPORT_INIT;
    fill_source(1.5);
    OK(axipoisson_solver_solve(solver, SOURCE, POTENTIAL, NULL, &report));
    NEAR(report.source_offset, 3, 1e-12);

    /* As a program would pass it that was compiled before the later members existed. */
    report.struct_size = offsetof(axipoisson_report, electrode_count);
    report.electrode_count = -1;
    OK(axipoisson_solver_solve(solver, SOURCE, POTENTIAL, NULL, &report));
    CHECK(report.electrode_count == -1);
    axipoisson_solver_destroy(solver);
}

static void members_past_struct_size_take_their_defaults(void) {
    axipoisson_problem problem = plates();
    problem.screening = -1;
    axipoisson_solver* solver = NULL;
    REFUSED(axipoisson_solver_create(&problem, NULL, &solver), "screening");
    problem.struct_size = offsetof(axipoisson_problem, screening);
    OK(axipoisson_solver_create(&problem, NULL, &solver));
    axipoisson_solver_destroy(solver);
    problem.struct_size = 0;
    REFUSED(axipoisson_solver_create(&problem, NULL, &solver), "struct_size");
    problem.struct_size = sizeof problem + 8;
    REFUSED(axipoisson_solver_create(&problem, NULL, &solver), "struct_size");
    CHECK(solver == NULL);
}

static double ball(double r, double z, void* radius) {
    return hypot(r, z - 1) - *(const double*)radius;
}

static void a_ball_in_space_has_its_capacitance(void) {
    double radius = 0.5;
    axipoisson_electrode* shapes[3] = {NULL, NULL, NULL};
    OK(axipoisson_electrode_sphere(1, radius, &shapes[0]));
    OK(axipoisson_electrode_rod(0.9999, 1.0001, radius, &shapes[1]));
    OK(axipoisson_electrode_from_level_set(ball, &radius, &shapes[2]));
    NEAR(axipoisson_electrode_level_set(shapes[2], 2, 1), 1.5, 1e-15);

    axipoisson_problem problem = plates();
    problem.boundaries.bottom = problem.boundaries.top = AXIPOISSON_FREE;
    problem.electrode_count = 1;
    const double potential = 3;
    axipoisson_boundary_values values = AXIPOISSON_BOUNDARY_VALUES_INIT;
    values.electrodes = &potential;
    values.electrode_count = 1;
    fill_source(0);
    for (int k = 0; k < 3; ++k) {
        axipoisson_solver* solver = NULL;
        problem.electrodes = &shapes[k];
        OK(axipoisson_solver_create(&problem, NULL, &solver));
        axipoisson_electrode_destroy(shapes[k]);
        axipoisson_report report = AXIPOISSON_REPORT_INIT;
        OK(axipoisson_solver_solve(solver, SOURCE, POTENTIAL, &values, &report));
        CHECK(report.electrode_count == 1);
        NEAR(report.electrode_fluxes[0] / (4 * pi * radius * potential), 1, 5e-3);
        axipoisson_solver_destroy(solver);
    }
}

static void uniform_emission_in_a_closed_box_gives_the_sum_of_the_terms(void) {
    axipoisson_photoionization_term terms[3];
    OK(axipoisson_bourdon_two_term(150 * AXIPOISSON_TORR, terms));
    NEAR(terms[0].screening, 0.0974 * 150 * 100, 1e-9);
    OK(axipoisson_bourdon_three_term(150 * AXIPOISSON_TORR, terms));
    NEAR(terms[2].screening, 0.89 * 150 * 100, 1e-9);

    const axipoisson_photoionization_term simple[] = {{1, 2}, {2, 12}};
    const axipoisson_boundaries closed = {AXIPOISSON_NEUMANN, AXIPOISSON_NEUMANN,
                                          AXIPOISSON_NEUMANN, AXIPOISSON_NEUMANN};
    axipoisson_photoionization* model = NULL;
    OK(axipoisson_photoionization_create(grid, simple, 2, &closed, NULL, &model));
    CHECK(axipoisson_grid_nr(axipoisson_photoionization_grid(model)) == nr);
    fill_source(1);
    OK(axipoisson_photoionization_solve(model, SOURCE, POTENTIAL));
    NEAR(phi[3][4], 2.0 / 1 + 12.0 / 4, 1e-10);
    axipoisson_photoionization_destroy(model);
}

static void the_boundary_step_turns_a_grounded_wall_into_a_free_one(void) {
    axipoisson_problem problem = plates();
    axipoisson_solver *open = NULL, *host = NULL;
    axipoisson_free_boundary* step = NULL;
    OK(axipoisson_solver_create(&problem, NULL, &open));
    OK(axipoisson_free_boundary_create(&problem, NULL, &step));
    CHECK(axipoisson_grid_nz(axipoisson_free_boundary_grid(step)) == nz);
    problem.boundaries.outer = AXIPOISSON_DIRICHLET;
    OK(axipoisson_solver_create(&problem, NULL, &host));

    double wall[nz], ghost[nz];
    fill_source(1);
    OK(axipoisson_solver_solve(host, SOURCE, POTENTIAL, NULL, NULL));
    for (int j = 0; j < nz; ++j) {
        wall[j] = -2 * phi[nr - 1][j] / axipoisson_grid_dr(grid, nr - 1);
    }
    OK(axipoisson_free_boundary_wall_values(step, wall, wall, nz, NULL));
    OK(axipoisson_solver_solve(open, SOURCE, POTENTIAL, NULL, NULL));
    OK(axipoisson_free_boundary_ghost_values(step, phi[nr - 1], ghost, nz, NULL));
    CHECK(wall[20] < -0.1);
    NEAR(wall[20], (phi[nr - 1][20] + ghost[20]) / 2, 1e-11);
    REFUSED(axipoisson_free_boundary_wall_values(step, wall, wall, nz - 1, NULL), "63");
    axipoisson_free_boundary_destroy(step);
    axipoisson_solver_destroy(host);
    axipoisson_solver_destroy(open);
}

static void bad_arguments_give_a_status_and_a_message(void) {
    axipoisson_grid* other = grid;
    REFUSED(axipoisson_grid_uniform(-3, 4, 1, 1, &other), "-3");
    CHECK(other == NULL);
    REFUSED(axipoisson_grid_uniform(3, 4, 1, 1, NULL), "grid");
    REFUSED(axipoisson_grid_from_faces(NULL, 3, 4, 1, &other), "radial_faces");
    REFUSED(axipoisson_grid_from_faces(f[0], -1, 4, 1, &other), "radial_faces");
    CHECK(axipoisson_grid_nr(NULL) == 0 && isnan(axipoisson_grid_r(NULL, 0)));

    axipoisson_electrode* electrode = NULL;
    REFUSED(axipoisson_electrode_from_level_set(NULL, NULL, &electrode), "function");

    axipoisson_solver* solver = NULL;
    axipoisson_problem problem = AXIPOISSON_PROBLEM_INIT;
    REFUSED(axipoisson_solver_create(NULL, NULL, &solver), "problem");
    REFUSED(axipoisson_solver_create(&problem, NULL, &solver), "problem.grid");
    problem = plates();
    problem.boundaries.top = 4;
    REFUSED(axipoisson_solver_create(&problem, NULL, &solver), "boundaries.top is 4");
    problem = plates();
    problem.electrodes = &electrode;
    problem.electrode_count = 1;
    REFUSED(axipoisson_solver_create(&problem, NULL, &solver), "electrodes");
    problem = plates();
    axipoisson_options options = AXIPOISSON_OPTIONS_INIT;
    options.closure = -1;
    REFUSED(axipoisson_solver_create(&problem, &options, &solver), "closure");
    REFUSED(axipoisson_solver_solve(NULL, SOURCE, POTENTIAL, NULL, NULL), "solver");

    OK(axipoisson_solver_create(&problem, NULL, &solver));
    axipoisson_report unset = {0};
    phi[0][0] = 42;
    REFUSED(axipoisson_solver_solve(solver, SOURCE, POTENTIAL, NULL, &unset), "report");
    REFUSED(
        axipoisson_solver_solve(solver, SOURCE, axipoisson_make_view(phi[0], nz, nr), NULL, NULL),
        "transposed");
    REFUSED(axipoisson_solver_solve(solver, SOURCE, axipoisson_make_view(NULL, nr, nz), NULL, NULL),
            "phi");
    CHECK(phi[0][0] == 42);
    axipoisson_solver_destroy(solver);
    axipoisson_solver_destroy(NULL);
}

static void a_grid_too_large_for_memory_gives_its_own_status(void) {
    axipoisson_grid* huge = NULL;
    OK(axipoisson_grid_uniform(1 << 22, AXIPOISSON_MAX_CELLS_PER_DIRECTION, 1, 1, &huge));
    axipoisson_problem problem = AXIPOISSON_PROBLEM_INIT;
    problem.grid = huge;
    axipoisson_solver* solver = NULL;
    CHECK(axipoisson_solver_create(&problem, NULL, &solver) == AXIPOISSON_OUT_OF_MEMORY);
    axipoisson_grid_destroy(huge);
}

int main(void) {
    CHECK(strcmp(axipoisson_version(), PROJECT_VERSION) == 0);
    OK(axipoisson_grid_uniform(nr, nz, 1, 2, &grid));
    grids_report_their_geometry();
    every_option_gives_the_field_of_a_capacitor();
    a_singular_problem_reports_its_offset();
    members_past_struct_size_take_their_defaults();
    a_ball_in_space_has_its_capacitance();
    uniform_emission_in_a_closed_box_gives_the_sum_of_the_terms();
    the_boundary_step_turns_a_grounded_wall_into_a_free_one();
    bad_arguments_give_a_status_and_a_message();
    a_grid_too_large_for_memory_gives_its_own_status();
    axipoisson_grid_destroy(grid);
    return failures != 0;
}
