/* The C interface of the MPI library, valid as C99 and as C++.
 *
 * Names and meanings are those of the C++ headers. Creating, solving and destroying are collective,
 * and a failure on one rank gives the same status and message on all. Only a null solver or
 * communicator fails alone, since that rank cannot reach the others. */
#ifndef AXIPOISSON_MPI_H
#define AXIPOISSON_MPI_H

/* NOLINTBEGIN(modernize-*): this is C. */

#include <axipoisson/axipoisson.h>

#include <mpi.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The cells that one rank holds: nr x nz of them, from cell (first_r, first_z) of the whole grid.
 */
typedef struct axipoisson_mpi_block {
    ptrdiff_t first_r, first_z, nr, nz;
} axipoisson_mpi_block;

/* Slab number `part` of `parts` nearly equal ones. */
AXIPOISSON_API axipoisson_status axipoisson_mpi_r_slab(const axipoisson_grid* grid, int part,
                                                       int parts, axipoisson_mpi_block* block);
AXIPOISSON_API axipoisson_status axipoisson_mpi_z_slab(const axipoisson_grid* grid, int part,
                                                       int parts, axipoisson_mpi_block* block);

typedef struct axipoisson_mpi_solver axipoisson_mpi_solver;

AXIPOISSON_API axipoisson_status axipoisson_mpi_solver_create(MPI_Comm communicator,
                                                              const axipoisson_problem* problem,
                                                              axipoisson_mpi_block block,
                                                              const axipoisson_options* options,
                                                              axipoisson_mpi_solver** solver);

/* The arrays have the block's shape. A rank gives the values of the sides that its block touches.
 */
AXIPOISSON_API axipoisson_status axipoisson_mpi_solver_solve(
    axipoisson_mpi_solver* solver, axipoisson_const_view f, axipoisson_view phi,
    const axipoisson_boundary_values* values, axipoisson_report* report);
AXIPOISSON_API axipoisson_status axipoisson_mpi_solver_solve_field(
    axipoisson_mpi_solver* solver, axipoisson_const_view f, axipoisson_view phi, axipoisson_view er,
    axipoisson_view ez, const axipoisson_boundary_values* values, axipoisson_report* report);
AXIPOISSON_API void axipoisson_mpi_solver_destroy(axipoisson_mpi_solver* solver);

typedef struct axipoisson_mpi_photoionization axipoisson_mpi_photoionization;

AXIPOISSON_API axipoisson_status axipoisson_mpi_photoionization_create(
    MPI_Comm communicator, const axipoisson_grid* grid, axipoisson_mpi_block block,
    const axipoisson_photoionization_term* terms, ptrdiff_t term_count,
    const axipoisson_boundaries* boundaries, const axipoisson_options* options,
    axipoisson_mpi_photoionization** photoionization);
AXIPOISSON_API axipoisson_status axipoisson_mpi_photoionization_create_with_order(
    MPI_Comm communicator, const axipoisson_grid* grid, axipoisson_mpi_block block,
    const axipoisson_photoionization_term* terms, ptrdiff_t term_count,
    const axipoisson_boundaries* boundaries, const axipoisson_options* options, int order,
    axipoisson_mpi_photoionization** photoionization);
AXIPOISSON_API axipoisson_status
axipoisson_mpi_photoionization_solve(axipoisson_mpi_photoionization* photoionization,
                                     axipoisson_const_view emission, axipoisson_view rate);
AXIPOISSON_API void
axipoisson_mpi_photoionization_destroy(axipoisson_mpi_photoionization* photoionization);

#ifdef __cplusplus
}
#endif

/* NOLINTEND(modernize-*) */

#endif
