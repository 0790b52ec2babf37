/* div(eps grad phi) = -rho for a charged dielectric ball midway between two infinite plates.
 *
 * The units make eps_0, the gap and the top plate's potential 1. The grid has nr x 2 nr square
 * cells, and its outer side is free. Options, besides PETSc's own:
 *   -nr N          the number of rows (64)
 *   -pc_type NAME  another preconditioner, such as gamg
 *   -out FILE      where to write the results, as CSV (the terminal) */
#include <axipoisson/petsc.h>

#include <petscdmda.h>

static const double ball_radius = 0.15, ball_permittivity = 4, ball_density = 20;

typedef struct {
    DM dm;
    DMDALocalInfo own; /* x is r, and y is z */
    double h;          /* the width of a cell */
    Mat closed;        /* the operator with no flux through the outer side */
    axipoisson_petsc_free_boundary* free_side;
    double* ghost;
} Host;

static double centre(const Host* host, PetscInt index) {
    return (index + 0.5) * host->h;
}

/* The share of a segment, one cell long, that lies in the ball. Its middle is `along` and `across`
 * from the ball's centre. */
static double share_inside(const Host* host, double along, double across) {
    const double reach = sqrt(fmax(ball_radius * ball_radius - across * across, 0));
    return fmax(fmin(along + host->h / 2, reach) - fmax(along - host->h / 2, -reach), 0) / host->h;
}

/* Flux over drop in potential, for a face at radius r. The two materials lie in series. */
static double conductance(double r, double share) {
    return 2 * PETSC_PI * r / (1 - share + share / ball_permittivity);
}

/* The charge of a cell, from thin rings. */
static double charge(const Host* host, PetscInt i, PetscInt j) {
    const int rings = 8;
    double sum = 0;
    for (int ring = 0; ring < rings; ++ring) {
        const double r = (i + (ring + 0.5) / rings) * host->h;
        sum += 2 * PETSC_PI * r * share_inside(host, centre(host, j) - 0.5, r);
    }
    return ball_density * sum / rings * host->h * host->h;
}

/* Each row says that the flux out of a cell is its charge. */
static PetscErrorCode assemble(Host* host, Vec right_side) {
    const DMDALocalInfo* own = &host->own;
    double** charges = NULL;
    PetscFunctionBeginUser;
    PetscCall(DMCreateMatrix(host->dm, &host->closed));
    PetscCall(DMDAVecGetArray(host->dm, right_side, &charges));
    for (PetscInt j = own->ys; j < own->ys + own->ym; ++j)
        for (PetscInt i = own->xs; i < own->xs + own->xm; ++i) {
            const double r = centre(host, i), z = centre(host, j) - 0.5;
            MatStencil cells[5] = {{.i = i, .j = j}};
            double entries[5] = {0};
            PetscInt count = 1;
            charges[j][i] = charge(host, i, j);
            for (int step = -1; step <= 1; step += 2) {
                const double shift = step * host->h / 2;
                const double radial = conductance(r + shift, share_inside(host, r + shift, z));
                const double axial = conductance(r, share_inside(host, z + shift, r));
                if (i + step >= 0 && i + step < own->mx) {
                    cells[count] = (MatStencil){.i = i + step, .j = j};
                    entries[count++] = -radial;
                    entries[0] += radial;
                }
                if (j + step >= 0 && j + step < own->my) {
                    cells[count] = (MatStencil){.i = i, .j = j + step};
                    entries[count++] = -axial;
                    entries[0] += axial;
                } else { /* a plate, half a cell away */
                    entries[0] += 2 * axial;
                    charges[j][i] += step > 0 ? 2 * axial : 0;
                }
            }
            PetscCall(
                MatSetValuesStencil(host->closed, 1, cells, count, cells, entries, INSERT_VALUES));
        }
    PetscCall(DMDAVecRestoreArray(host->dm, right_side, &charges));
    PetscCall(MatAssemblyBegin(host->closed, MAT_FINAL_ASSEMBLY));
    PetscCall(MatAssemblyEnd(host->closed, MAT_FINAL_ASSEMBLY));
    PetscCall(MatSetOption(host->closed, MAT_SPD, PETSC_TRUE));
    PetscFunctionReturn(0);
}

/* Adds `sign` times the flux out through the free side. Null values ground both plates. */
static PetscErrorCode add_free_flux(Host* host, Vec phi, const axipoisson_boundary_values* values,
                                    double sign, Vec sum) {
    const DMDALocalInfo* own = &host->own;
    const PetscInt last = own->mx - 1;
    double **cells = NULL, **sums = NULL;
    PetscFunctionBeginUser;
    PetscCall(axipoisson_petsc_free_boundary_ghost_values(host->free_side, phi, host->ghost,
                                                          own->ym, values));
    PetscCall(DMDAVecGetArrayRead(host->dm, phi, &cells));
    PetscCall(DMDAVecGetArray(host->dm, sum, &sums));
    if (own->xs + own->xm == own->mx)
        for (PetscInt j = own->ys; j < own->ys + own->ym; ++j)
            sums[j][last] +=
                sign * conductance(0.5, 0) * (cells[j][last] - host->ghost[j - own->ys]);
    PetscCall(DMDAVecRestoreArray(host->dm, sum, &sums));
    PetscCall(DMDAVecRestoreArrayRead(host->dm, phi, &cells));
    PetscFunctionReturn(0);
}

static PetscErrorCode multiply(Mat shell, Vec phi, Vec flux) {
    Host* host = NULL;
    PetscFunctionBeginUser;
    PetscCall(MatShellGetContext(shell, &host));
    PetscCall(MatMult(host->closed, phi, flux));
    PetscCall(add_free_flux(host, phi, NULL, 1, flux));
    PetscFunctionReturn(0);
}

/* The field and the potential at the ball's centre, by a fit to the cells within half its radius.
 * The charge's own part, -rho s^2 / (6 eps) at a distance s, is taken off first. */
static PetscErrorCode measure(const Host* host, Vec phi, double* field, double* potential) {
    const DMDALocalInfo* own = &host->own;
    double **cells = NULL, sums[4] = {0};
    PetscFunctionBeginUser;
    PetscCall(DMDAVecGetArrayRead(host->dm, phi, &cells));
    for (PetscInt j = own->ys; j < own->ys + own->ym; ++j)
        for (PetscInt i = own->xs; i < own->xs + own->xm; ++i) {
            const double r = centre(host, i), z = centre(host, j) - 0.5, square = r * r + z * z;
            const double weight = 4 * square < ball_radius * ball_radius ? r : 0;
            const double rest = cells[j][i] + ball_density * square / (6 * ball_permittivity);
            sums[0] += weight * rest * z;
            sums[1] += weight * z * z;
            sums[2] += weight * rest;
            sums[3] += weight;
        }
    PetscCall(DMDAVecRestoreArrayRead(host->dm, phi, &cells));
    PetscCallMPI(MPI_Allreduce(MPI_IN_PLACE, sums, 4, MPI_DOUBLE, MPI_SUM, PETSC_COMM_WORLD));
    *field = -sums[0] / sums[1];
    *potential = sums[2] / sums[3];
    PetscFunctionReturn(0);
}

/* The ball's images in the plates stand at 1, 2, 3, ... on either side. As dipoles they strengthen
 * the field around it, and as charges of alternating sign they lower its potential. */
static PetscErrorCode report(const Host* host, Vec phi, KSP ksp, const PetscLogDouble times[3]) {
    const double a = ball_radius, eps = ball_permittivity, zeta_3 = 1.2020569031595942;
    const double exact_field = -3 / (eps + 2 - 4 * zeta_3 * (eps - 1) * a * a * a);
    const double exact_potential =
        0.5 + ball_density * a * a / 3 * (1 + 0.5 / eps - 2 * a * log(2));
    double field = 0, potential = 0;
    PetscInt iterations = 0;
    char path[PETSC_MAX_PATH_LEN] = "stdout";
    PetscViewer out = NULL;
    PetscFunctionBeginUser;
    PetscCall(measure(host, phi, &field, &potential));
    PetscCall(KSPGetIterationNumber(ksp, &iterations));
    PetscCall(PetscOptionsGetString(NULL, NULL, "-out", path, sizeof path, NULL));
    PetscCall(PetscViewerASCIIOpen(PETSC_COMM_WORLD, path, &out));
    PetscCall(PetscViewerASCIIPrintf(out,
                                     "iterations,setup_s,solve_s,field,exact_field,potential,exact_"
                                     "potential\n%d,%.4g,%.4g,%.10f,%.10f,%.10f,%.10f\n",
                                     (int)iterations, times[1] - times[0], times[2] - times[1],
                                     field, exact_field, potential, exact_potential));
    PetscCall(PetscViewerDestroy(&out));
    PetscCheck(
        fabs(field - exact_field) < host->h && fabs(potential - exact_potential) < host->h / 10,
        PETSC_COMM_WORLD, PETSC_ERR_PLIB, "the error is too large for a scheme of first order");
    PetscFunctionReturn(0);
}

int main(int argc, char** argv) {
    PetscInt nr = 64;
    PetscBool has_other_preconditioner = PETSC_FALSE;
    PetscCall(PetscInitialize(&argc, &argv, NULL, NULL));
    PetscCall(PetscOptionsGetInt(NULL, NULL, "-nr", &nr, NULL));
    PetscCall(PetscOptionsHasName(NULL, NULL, "-pc_type", &has_other_preconditioner));

    Host host = {.h = 0.5 / nr};
    Vec phi = NULL, right_side = NULL;
    PetscCall(DMDACreate2d(PETSC_COMM_WORLD, DM_BOUNDARY_NONE, DM_BOUNDARY_NONE, DMDA_STENCIL_STAR,
                           nr, 2 * nr, PETSC_DECIDE, PETSC_DECIDE, 1, 1, NULL, NULL, &host.dm));
    PetscCall(DMSetFromOptions(host.dm));
    PetscCall(DMSetUp(host.dm));
    PetscCall(DMDAGetLocalInfo(host.dm, &host.own));
    PetscCall(DMCreateGlobalVector(host.dm, &phi));
    PetscCall(VecDuplicate(phi, &right_side));
    PetscCall(PetscMalloc1(host.own.ym, &host.ghost));
    PetscCall(assemble(&host, right_side));

    axipoisson_grid* grid = NULL;
    PetscCheck(axipoisson_grid_uniform(nr, 2 * (ptrdiff_t)nr, 0.5, 1, &grid) == AXIPOISSON_OK,
               PETSC_COMM_WORLD, PETSC_ERR_ARG_WRONG, "%s", axipoisson_last_error());
    axipoisson_problem problem = AXIPOISSON_PROBLEM_INIT; /* plates, and a free outer side */
    problem.grid = grid;
    problem.source_scale = -1; /* the operator is near minus the Laplacian */
    PetscCall(axipoisson_petsc_free_boundary_create(host.dm, &problem, AXIPOISSON_PETSC_R_Z, NULL,
                                                    &host.free_side));

    /* The part of the free side's flux that the plates drive does not depend on phi. */
    axipoisson_boundary_values plates = AXIPOISSON_BOUNDARY_VALUES_INIT;
    plates.top.value = 1;
    PetscCall(VecZeroEntries(phi));
    PetscCall(add_free_flux(&host, phi, &plates, -1, right_side));

    Mat shell = NULL;
    KSP ksp = NULL;
    const PetscInt cells = host.own.xm * host.own.ym;
    PetscCall(MatCreateShell(PETSC_COMM_WORLD, cells, cells, PETSC_DETERMINE, PETSC_DETERMINE,
                             &host, &shell));
    PetscCall(MatShellSetOperation(shell, MATOP_MULT, (void (*)(void))multiply));
    PetscCall(KSPCreate(PETSC_COMM_WORLD, &ksp));
    PetscCall(KSPSetOperators(ksp, shell, host.closed));
    PetscCall(KSPSetType(ksp, KSPCG));
    PetscCall(KSPSetTolerances(ksp, 1e-8, PETSC_DEFAULT, PETSC_DEFAULT, PETSC_DEFAULT));
    PetscCall(KSPSetErrorIfNotConverged(ksp, PETSC_TRUE));

    PetscLogDouble times[3];
    PetscCall(PetscTime(&times[0]));
    if (!has_other_preconditioner)
        PetscCall(axipoisson_petsc_set_preconditioner(ksp, host.dm, &problem, AXIPOISSON_PETSC_R_Z,
                                                      AXIPOISSON_PETSC_TIMES_VOLUME, NULL));
    PetscCall(KSPSetFromOptions(ksp));
    PetscCall(KSPSetUp(ksp));
    PetscCall(PetscTime(&times[1]));
    PetscCall(KSPSolve(ksp, right_side, phi));
    PetscCall(PetscTime(&times[2]));
    PetscCall(report(&host, phi, ksp, times));

    PetscCall(KSPDestroy(&ksp));
    PetscCall(MatDestroy(&shell));
    PetscCall(MatDestroy(&host.closed));
    PetscCall(VecDestroy(&phi));
    PetscCall(VecDestroy(&right_side));
    PetscCall(DMDestroy(&host.dm));
    PetscCall(PetscFree(host.ghost));
    axipoisson_petsc_free_boundary_destroy(host.free_side);
    axipoisson_grid_destroy(grid);
    PetscCall(PetscFinalize());
    return 0;
}
