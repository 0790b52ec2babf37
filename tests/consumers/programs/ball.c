/* A Gaussian ball of charge, alone in space, from C. */
#include <axipoisson/axipoisson.h>

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { nr = 50, nz = 101 };
static double charge[nr][nz], phi[nr][nz];

static void check(axipoisson_status status, int* failed) {
    if (status != AXIPOISSON_OK) {
        fprintf(stderr, "%s\n", axipoisson_last_error());
        *failed = 1;
    }
}

int main(void) {
    int failed = 0;
    axipoisson_grid* grid = NULL;
    check(axipoisson_grid_uniform(nr, nz, 5.0, 10.0, &grid), &failed);
    for (int i = 0; i < nr; ++i)
        for (int j = 0; j < nz; ++j)
            charge[i][j] =
                exp(-pow(axipoisson_grid_r(grid, i), 2) - pow(axipoisson_grid_z(grid, j) - 5, 2));

    axipoisson_problem problem = AXIPOISSON_PROBLEM_INIT;
    problem.grid = grid;
    problem.boundaries.bottom = problem.boundaries.top = AXIPOISSON_FREE;
    problem.source_scale = -1;
    axipoisson_solver* solver = NULL;
    check(axipoisson_solver_create(&problem, NULL, &solver), &failed);
    check(axipoisson_solver_solve(solver, axipoisson_make_const_view(charge[0], nr, nz),
                                  axipoisson_make_view(phi[0], nr, nz), NULL, NULL),
          &failed);
    axipoisson_solver_destroy(solver);
    axipoisson_grid_destroy(grid);

    /* The potential at the centre is the integral of s exp(-s^2), which is 1/2. */
    printf("axipoisson %s: %g at the centre\n", axipoisson_version(), phi[0][50]);
    failed |= !(fabs(phi[0][50] - 0.5) < 1e-3);

    failed |= axipoisson_grid_uniform(nr, nz, -5.0, 10.0, &grid) != AXIPOISSON_BAD_ARGUMENT;
    failed |= strstr(axipoisson_last_error(), "radius") == NULL;
    return failed;
}
