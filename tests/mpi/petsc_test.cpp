#include "mpi/ranks.hpp"

#include <axipoisson/petsc.hpp>

#include <petscdmda.h>

#include <numeric>

namespace axipoisson::test {
namespace {

using petsc::Order;
using petsc::Rows;

constexpr Index nr = 9, nz = 14;

struct PetscSession {
    PetscSession() {
        world();
        PetscInitializeNoArguments();
    }
    ~PetscSession() { PetscFinalize(); }
};

// A DMDA for a grid of nr x nz, with a KSP whose operator is the identity.
struct Host {
    Host(const Ranks& ranks, Order directions, PetscInt ranks_along_x = PETSC_DECIDE,
         PetscInt dof = 1)
        : order(directions) {
        static const PetscSession session;
        DMDACreate2d(ranks.communicator, DM_BOUNDARY_NONE, DM_BOUNDARY_NONE, DMDA_STENCIL_STAR,
                     order == Order::r_z ? nr : nz, order == Order::r_z ? nz : nr, ranks_along_x,
                     PETSC_DECIDE, dof, 1, nullptr, nullptr, &dm);
        DMSetUp(dm);
        DMCreateGlobalVector(dm, &x);
        VecDuplicate(x, &y);
        DMCreateMatrix(dm, &matrix);
        MatShift(matrix, 1);
        KSPCreate(ranks.communicator, &ksp);
        KSPSetOperators(ksp, matrix, matrix);
        KSPGetPC(ksp, &pc);
    }
    Host(const Host&) = delete;
    Host& operator=(const Host&) = delete;
    ~Host() {
        KSPDestroy(&ksp);
        MatDestroy(&matrix);
        VecDestroy(&x);
        VecDestroy(&y);
        DMDestroy(&dm);
    }

    // Calls visit(entry, i, j) through PETSc's own indexing.
    void each(Vec vector, const std::function<void(double&, Index, Index)>& visit) const {
        DMDALocalInfo own;
        DMDAGetLocalInfo(dm, &own);
        double** entries = nullptr;
        DMDAVecGetArray(dm, vector, &entries);
        for (PetscInt b = own.ys; b < own.ys + own.ym; ++b)
            for (PetscInt a = own.xs; a < own.xs + own.xm; ++a)
                order == Order::r_z ? visit(entries[b][a], a, b) : visit(entries[b][a], b, a);
        DMDAVecRestoreArray(dm, vector, &entries);
    }

    void set(Vec vector, const Field& whole) const {
        each(vector, [&](double& entry, Index i, Index j) { entry = whole(i, j); });
    }

    Order order;
    DM dm = nullptr;
    Vec x = nullptr, y = nullptr;
    Mat matrix = nullptr;
    KSP ksp = nullptr;
    PC pc = nullptr;
};

Case sample_case() {
    Random random(1);
    return random_case({random_grid({nr, nz}, 0, random), {.top = neumann}, 0.5, -2}, random);
}

void on_every_process_grid(const std::function<void(const Host&)>& test) {
    for (const Order order : {Order::r_z, Order::z_r})
        for (const PetscInt along_x : {1, 2, 6})
            test(Host(world(), order, along_x));
    test(Host({MPI_COMM_SELF, 0, 1}, Order::r_z));
}

TEST_CASE("the preconditioner is the serial solver, and its transpose is its adjoint") {
    const Case given = sample_case();
    Field expected(nr, nz);
    Solver(given.problem).solve(given.source, expected);
    on_every_process_grid([&](const Host& host) {
        for (const Rows rows : {Rows::pointwise, Rows::times_volume}) {
            petsc::set_preconditioner(host.ksp, host.dm, given.problem, {host.order, rows});
            host.each(host.x, [&](double& entry, Index i, Index j) {
                entry = given.source(i, j) * (rows == Rows::pointwise ? 1 : given.grid().volume(i));
            });
            CHECK(PCApply(host.pc, host.x, host.y) == 0);
            Field actual = expected;
            host.each(host.y, [&](double& entry, Index i, Index j) { actual(i, j) = entry; });
            CHECK(relative_error(actual, expected) <= 1e-11);

            // With y = P x, x . P^T y is y . y.
            Vec back = nullptr;
            VecDuplicate(host.x, &back);
            CHECK(PCApplyTranspose(host.pc, host.y, back) == 0);
            double through_transpose = 0, direct = 0;
            VecDot(host.x, back, &through_transpose);
            VecDot(host.y, host.y, &direct);
            VecDestroy(&back);
            CHECK(through_transpose == within(1e-11, direct));
        }
    });
}

TEST_CASE("on nodes and for a mode the preconditioner is the serial solver too") {
    Random random(2);
    std::vector<double> r(nr), z(nz);
    std::iota(r.begin(), r.end(), 0.5);
    std::iota(z.begin(), z.end(), -3);
    const Case given = random_source({.grid = Grid::from_nodes(r, z),
                                      .boundaries = {.inner = free_side, .top = neumann},
                                      .azimuthal_mode = 1},
                                     random);
    const Field expected = solve(given).phi;
    on_every_process_grid([&](const Host& host) {
        petsc::set_preconditioner(host.ksp, host.dm, given.problem,
                                  {host.order, Rows::times_volume});
        host.each(host.x, [&](double& entry, Index i, Index j) {
            entry = given.source(i, j) * given.grid().cell_volume(i, j);
        });
        CHECK(PCApply(host.pc, host.x, host.y) == 0);
        Field actual = expected;
        host.each(host.y, [&](double& entry, Index i, Index j) { actual(i, j) = entry; });
        CHECK(relative_error(actual, expected) <= 1e-11);
    });
}

TEST_CASE("the ghost values are the next row of a wider grid") {
    const Case given = sample_case();
    const Field wider = solve(padded(given, {.outer = 1})).phi;
    on_every_process_grid([&](const Host& host) {
        petsc::FreeBoundary side(host.dm, given.problem, host.order);
        const Block block = side.block();
        host.set(host.x, wider);
        Field ghost(1, block.nz);
        side.ghost_values(host.x, ghost.values, given.values());
        if (block.first_r + block.nr == nr)
            CHECK(error_in_block(ghost, wider, {nr, block.first_z, 1, block.nz}) <= 1e-11);
        else
            CHECK(largest(ghost.values) == 0);
    });
}

TEST_CASE("a NaN on one rank makes the KSP diverge on all, and the next solve converges") {
    const Host host(world(), Order::r_z);
    Case given = sample_case();
    petsc::set_preconditioner(host.ksp, host.dm, given.problem);
    KSPSetTolerances(host.ksp, 0.1, PETSC_DEFAULT, PETSC_DEFAULT, PETSC_DEFAULT);
    for (const auto& [type, value] : {std::pair<KSPType, double>{KSPGMRES, not_a_number},
                                      {KSPGMRES, 1},
                                      {KSPPREONLY, not_a_number},
                                      {KSPPREONLY, 1}}) {
        KSPSetType(host.ksp, type);
        MatShift(host.matrix, 0.5); // A new matrix makes the KSP set its PC up again.
        given.source(0, 0) = value;
        host.set(host.x, given.source);
        CHECK(KSPSolve(host.ksp, host.x, host.y) == 0);
        KSPConvergedReason reason = KSP_CONVERGED_ITERATING;
        KSPGetConvergedReason(host.ksp, &reason);
        CHECK((std::isnan(value) ? reason < 0 : reason > 0));
    }
}

TEST_CASE("a DMDA or a vector that does not fit the grid is refused") {
    const Ranks ranks = world();
    const Problem problem = sample_case().problem;
    const Host host(ranks, Order::z_r), pairs(ranks, Order::r_z, PETSC_DECIDE, 2);
    CHECK_ALL_REFUSE(ranks, petsc::set_preconditioner(host.ksp, host.dm, problem), "14 x 9",
                     "transposed");
    CHECK_ALL_REFUSE(ranks, petsc::set_preconditioner(pairs.ksp, pairs.dm, problem), "dof 2");
    CHECK_ALL_REFUSE(ranks, petsc::set_preconditioner(host.ksp, nullptr, problem), "dm is null");
    CHECK_ALL_REFUSE(ranks,
                     petsc::FreeBoundary(host.dm, {problem.grid, {.outer = neumann}}, Order::z_r),
                     "must be free");
    petsc::FreeBoundary side(host.dm, problem, Order::z_r);
    Vec uneven = nullptr;
    VecCreateMPI(ranks.communicator,
                 static_cast<PetscInt>(side.block().size()) + (ranks.rank == 2 ? 1 : 0),
                 PETSC_DETERMINE, &uneven);
    CHECK_ALL_REFUSE(ranks, side.ghost_values(uneven, {}), "1 of its ranks", "global vector");
    VecDestroy(&uneven);
}

} // namespace
} // namespace axipoisson::test
