/* The potential between two plates, on slabs along z. */
#include <axipoisson/mpi.h>

#include <assert.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static void check(axipoisson_status status) {
    if (status != AXIPOISSON_OK) {
        fprintf(stderr, "%s\n", axipoisson_last_error());
        MPI_Abort(MPI_COMM_WORLD, 1);
    }
}

int main(int argc, char** argv) {
    int rank = 0, ranks = 0;
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);

    axipoisson_grid* grid = NULL;
    check(axipoisson_grid_uniform(64, 512, 2e-3, 16e-3, &grid));
    axipoisson_problem problem = AXIPOISSON_PROBLEM_INIT;
    problem.grid = grid;
    axipoisson_boundary_values values = AXIPOISSON_BOUNDARY_VALUES_INIT;
    values.top.value = 24e3;

    axipoisson_mpi_block block;
    axipoisson_mpi_solver* solver = NULL;
    check(axipoisson_mpi_z_slab(grid, rank, ranks, &block));
    check(axipoisson_mpi_solver_create(MPI_COMM_WORLD, &problem, block, NULL, &solver));
    double* phi = calloc(block.nr * block.nz, sizeof *phi); /* the source, then the potential */
    check(axipoisson_mpi_solver_solve(solver, axipoisson_make_const_view(phi, block.nr, block.nz),
                                      axipoisson_make_view(phi, block.nr, block.nz), &values,
                                      NULL));
    axipoisson_mpi_solver_destroy(solver);

    /* With no charge, the potential rises evenly from plate to plate. */
    for (ptrdiff_t j = 0; j < block.nz; ++j)
        assert(fabs(phi[j] - 1.5e6 * axipoisson_grid_z(grid, block.first_z + j)) < 1e-6);
    free(phi);
    axipoisson_grid_destroy(grid);
    MPI_Finalize();
    return 0;
}
