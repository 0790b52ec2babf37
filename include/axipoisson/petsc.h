/* The C interface of the PETSc library, valid as C99 and as C++.
 *
 * Names and meanings are those of petsc.hpp. Every function is collective, and reports failure in
 * PETSc's way, for PetscCall. Null options or boundary values stand for the defaults. */
#ifndef AXIPOISSON_PETSC_H
#define AXIPOISSON_PETSC_H

/* NOLINTBEGIN(modernize-*): this is C. */

#include <axipoisson/axipoisson.h>

#include <petscksp.h>

#ifdef __cplusplus
extern "C" {
#endif

/* What the x and y of a DMDA stand for. */
enum axipoisson_petsc_order { AXIPOISSON_PETSC_R_Z = 0, AXIPOISSON_PETSC_Z_R = 1 };

/* Whether the host has multiplied the equation of each cell by its volume. */
enum axipoisson_petsc_rows { AXIPOISSON_PETSC_POINTWISE = 0, AXIPOISSON_PETSC_TIMES_VOLUME = 1 };

AXIPOISSON_API PetscErrorCode
axipoisson_petsc_set_preconditioner(KSP ksp, DM dm, const axipoisson_problem* problem, int order,
                                    int rows, const axipoisson_options* options);

typedef struct axipoisson_petsc_free_boundary axipoisson_petsc_free_boundary;

AXIPOISSON_API PetscErrorCode axipoisson_petsc_free_boundary_create(
    DM dm, const axipoisson_problem* problem, int order, const axipoisson_options* options,
    axipoisson_petsc_free_boundary** step);

/* From a global vector to the `count` ghost cells past this rank's part of the outer side. A rank
 * that has no such part leaves `ghost` alone. */
AXIPOISSON_API PetscErrorCode axipoisson_petsc_free_boundary_ghost_values(
    axipoisson_petsc_free_boundary* step, Vec phi, double* ghost, ptrdiff_t count,
    const axipoisson_boundary_values* values);
AXIPOISSON_API void axipoisson_petsc_free_boundary_destroy(axipoisson_petsc_free_boundary* step);

#ifdef __cplusplus
}
#endif

/* NOLINTEND(modernize-*) */

#endif
