/* On two ranks: the C interface solves, and what one rank gets wrong fails on both. */
#include <axipoisson/mpi.h>

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { NR = 4, NZ = 6 };

static int failures = 0;

#define CHECK(fact) check(fact, __LINE__)
#define CHECK_REFUSED(call, words)                                                                 \
    CHECK((call) == AXIPOISSON_BAD_ARGUMENT && strstr(axipoisson_last_error(), words) != NULL)

static void check(int fact, int line) {
    if (!fact) {
        fprintf(stderr, "line %d failed; the last error is: %s\n", line, axipoisson_last_error());
        ++failures;
    }
}

int main(void) {
    int rank = 0;
    MPI_Init(NULL, NULL);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);

    axipoisson_grid* grid = NULL;
    axipoisson_mpi_block block;
    CHECK(axipoisson_grid_uniform(NR, NZ, 1, 2, &grid) == AXIPOISSON_OK);
    CHECK(axipoisson_mpi_r_slab(grid, rank, 2, &block) == AXIPOISSON_OK);
    CHECK(block.first_r == rank * NR / 2 && block.nr == NR / 2 && block.nz == NZ);

    axipoisson_problem problem = AXIPOISSON_PROBLEM_INIT;
    problem.grid = grid;
    axipoisson_mpi_solver* solver = NULL;
    CHECK_REFUSED(
        axipoisson_mpi_solver_create(MPI_COMM_WORLD, rank ? NULL : &problem, block, NULL, &solver),
        "rank 1: problem is a null pointer");
    CHECK_REFUSED(
        axipoisson_mpi_solver_create(MPI_COMM_WORLD, &problem, block, NULL, rank ? NULL : &solver),
        "rank 1: solver is a null pointer");
    CHECK(axipoisson_mpi_solver_create(MPI_COMM_WORLD, &problem, block, NULL, &solver) ==
          AXIPOISSON_OK);

    double f[NR / 2][NZ] = {{0}}, phi[NR / 2][NZ] = {{0}}, er[NR / 2 + 1][NZ], ez[NR / 2][NZ + 1];
    const axipoisson_const_view source = axipoisson_make_const_view(f[0], NR / 2, NZ);
    const axipoisson_view result = axipoisson_make_view(phi[0], NR / 2, NZ);
    axipoisson_boundary_values values = AXIPOISSON_BOUNDARY_VALUES_INIT;
    axipoisson_report report = AXIPOISSON_REPORT_INIT;
    values.top.value = 6;
    values.top.count = -rank;
    CHECK_REFUSED(axipoisson_mpi_solver_solve(solver, source, result, &values, NULL),
                  "rank 1: top");
    values.top.count = 0;
    report.struct_size += rank;
    CHECK_REFUSED(axipoisson_mpi_solver_solve(solver, source, result, &values, &report),
                  "rank 1: report");
    CHECK(phi[1][4] == 0);

    /* Between the plates, phi = 3 z. */
    CHECK(axipoisson_mpi_solver_solve_field(
              solver, source, result, axipoisson_make_view(er[0], NR / 2 + 1, NZ),
              axipoisson_make_view(ez[0], NR / 2, NZ + 1), &values, NULL) == AXIPOISSON_OK);
    CHECK(fabs(phi[1][4] - 4.5) < 1e-12 && fabs(er[2][3]) < 1e-12 && fabs(ez[0][6] + 3) < 1e-12);

    /* In a closed box, a uniform emission gives coefficient / screening^2 of itself. */
    const axipoisson_photoionization_term terms[] = {{2, 8}, {1, 3}};
    const axipoisson_boundaries box = {AXIPOISSON_NEUMANN, AXIPOISSON_NEUMANN, AXIPOISSON_NEUMANN,
                                       AXIPOISSON_NEUMANN};
    axipoisson_mpi_photoionization* model = NULL;
    const double one = 1;
    const axipoisson_const_view emission = {&one, NR / 2, NZ, 0, 0};
    CHECK(axipoisson_mpi_photoionization_create(MPI_COMM_WORLD, grid, block, terms, 2, &box, NULL,
                                                &model) == AXIPOISSON_OK);
    CHECK(axipoisson_mpi_photoionization_solve(model, emission, result) == AXIPOISSON_OK);
    CHECK(fabs(phi[1][4] - 5) < 1e-12);
    axipoisson_mpi_photoionization_destroy(model);

    /* A solver may outlive MPI, but not be used after it. */
    MPI_Finalize();
    CHECK_REFUSED(axipoisson_mpi_solver_solve(solver, source, result, NULL, NULL), "finalized");
    axipoisson_mpi_solver_destroy(solver);
    axipoisson_grid_destroy(grid);
    return failures > 0;
}
