// One rank is at fault in each case. A hang ends at the test's time limit.
#include "mpi/failing_new.hpp"
#include "mpi/ranks.hpp"

#include <optional>

namespace axipoisson::test {
namespace {

Grid small_grid() {
    return Grid::uniform(12, 18, 1, 2);
}

struct Arguments {
    Problem problem{small_grid()};
    Block block = mpi::r_slab(problem.grid, world().rank, world().size);
    Options options = {};
};

void create_with_change_on_rank_4(const std::function<void(Arguments&)>& change) {
    Arguments arguments;
    if (world().rank == 4)
        change(arguments);
    mpi::Solver(world().communicator, arguments.problem, arguments.block, arguments.options);
}

#define CHECK_CREATION_REFUSED(change, ...)                                                        \
    CHECK_ALL_REFUSE(world(), create_with_change_on_rank_4([](Arguments& own) { change; }),        \
                     __VA_ARGS__)

// This file's first case is the program's first.
TEST_CASE("a solver needs MPI to be running, and a communicator") {
    int running = 0;
    MPI_Initialized(&running);
    if (running == 0)
        CHECK_REFUSED(mpi::Solver(MPI_COMM_WORLD, {small_grid()}, {0, 0, 12, 18}), "MPI_Init");
    world();
    CHECK_REFUSED(mpi::Solver(MPI_COMM_NULL, {small_grid()}, {0, 0, 12, 18}), "MPI_COMM_NULL");
    CHECK_REFUSED(mpi::r_slab(small_grid(), 2, 2), "part is 2");
}

TEST_CASE("all ranks refuse a problem that is bad, not distributed or different on one") {
    CHECK_CREATION_REFUSED(own.problem.screening = -1, "rank 4", "screening is -1");
    CHECK_CREATION_REFUSED(own.options.threads = 0, "rank 4", "threads is 0");
    CHECK_CREATION_REFUSED(own.problem.boundaries.top = free_side, "top", "not distributed");
    CHECK_CREATION_REFUSED(own.problem.electrodes = {Electrode::sphere(1, 0.3)}, "electrodes",
                           "not distributed");
    CHECK_CREATION_REFUSED(own.options.radial_solver = RadialSolver::lapack, "lapack",
                           "not distributed");
    CHECK_CREATION_REFUSED(own.problem.screening = 2, "rank 4", "screening is 2, but 0 on rank 0");
    CHECK_CREATION_REFUSED(own.problem.source_scale = 2, "source_scale is 2");
    CHECK_CREATION_REFUSED(own.problem.boundaries.outer = neumann, "outer is neumann, but free");
    CHECK_CREATION_REFUSED(own.options.closure = Closure::bessel, "closure is bessel");
    CHECK_CREATION_REFUSED(own.problem.grid = Grid::uniform(2, 18, 1, 2), "nr is 2, but 12");
    CHECK_CREATION_REFUSED(own.problem.grid = Grid::uniform(12, 18, 1, 3), "length is 3");
    CHECK_CREATION_REFUSED(own.problem.grid = Grid::from_faces(
                               {0, .01, .02, .1, .2, .3, .4, .5, .6, .7, .8, .9, 1}, 18, 2),
                           "radial faces differ");

    const Arguments common;
    const auto create = [&](const std::vector<PhotoionizationTerm>& terms) {
        mpi::Photoionization(world().communicator, small_grid(), common.block,
                             world().rank == 4 ? terms : bourdon_two_term(1));
    };
    CHECK_ALL_REFUSE(world(), create({}), "rank 4", "terms is empty");
    CHECK_ALL_REFUSE(world(), create(bourdon_two_term(2)), "rank 4", "terms differ");
}

TEST_CASE("all ranks refuse blocks that do not cover the grid once") {
    CHECK_CREATION_REFUSED(own.block.nr = -2, "rank 4", "negative");
    CHECK_CREATION_REFUSED(own.block.first_z = 1, "rank 4", "inside the grid");
    CHECK_CREATION_REFUSED(own.block.first_r = PTRDIFF_MAX, "inside the grid");
    CHECK_CREATION_REFUSED(own.block.nr = 3, "rank 4", "overlaps that of rank 5", "(10, 0)");
    CHECK_CREATION_REFUSED(own.block.nz = 13, "no rank's block holds cell (8, 13)");
    CHECK_CREATION_REFUSED(own.block = {}, "no rank's block holds cell (8, 0)");
}

TEST_CASE("all ranks refuse a bad solve before they write, and the solver stays usable") {
    const Ranks ranks = world();
    const bool last = ranks.rank == ranks.size - 1;
    Random random(1);
    const Case given =
        random_source({small_grid(), {.bottom = neumann, .top = neumann}, 0, 100}, random);
    for (const auto slab : {mpi::r_slab, mpi::z_slab}) {
        const Block block = slab(given.grid(), ranks.rank, ranks.size);
        mpi::Solver solver(ranks.communicator, given.problem, block);
        const Field f = part_of(given.source, block);
        Field phi = f, er(block.nr + 1, block.nz), ez(block.nr, block.nz + 1), odd(5, 5);
        const auto solve_with = [&](const BoundaryValues& values) {
            solver.solve(phi, phi, last ? values : BoundaryValues{});
        };
        std::vector<double> holed(block.nr), one(1);
        holed.back() = infinity;

        CHECK_ALL_REFUSE(ranks, solver.solve(last ? odd : f, phi), "rank 5", "f has shape 5 x 5");
        CHECK_ALL_REFUSE(ranks, solver.solve_field(f, phi, er, last ? odd : ez), "ez has shape");
        CHECK_ALL_REFUSE(ranks, last ? solver.solve(f, phi) : solver.solve_field(f, phi, er, ez),
                         "same call");
        CHECK_ALL_REFUSE(ranks, solve_with({.top = one}), "rank 5", "top has 1 values");
        CHECK_ALL_REFUSE(ranks, solve_with({.top = not_a_number}), "rank 5", "top is NaN");
        CHECK_ALL_REFUSE(ranks, solve_with({.top = holed}), "top[11] is infinity");
        CHECK_ALL_REFUSE(ranks, solve_with({.outer = 1.0}), "outer", "takes no data");
        CHECK_ALL_REFUSE(ranks, solve_with({.top = 1.0}), "outermost values");
        CHECK_ALL_REFUSE(ranks, solve_with({.electrodes = one}), "electrodes has 1");
        CHECK(phi == f);

        double& corner = phi.values.back();
        corner = last ? not_a_number : corner;
        CHECK_ALL_REFUSE(ranks, solve_with({}), "rank 5", "f is NaN in cell (11, 17)");
        corner = f.values.back();
        CHECK(phi == f);
        CHECK(largest(er.values) + largest(ez.values) == 0);

        Field huge(block.nr, block.nz, last ? 1.7e308 : 0);
        CHECK_ALL_REFUSE(ranks, solver.solve(huge, huge), "overflows");

        solve_with({});
        CHECK(error_in_block(phi, solve(given).phi, block) <= 1e-11);
    }
}

TEST_CASE("all ranks refuse arrays for an empty block, and a bad row for the boundary step") {
    const Ranks ranks = world();
    const Block block = ranks.rank == 0 ? Block{} : mpi::z_slab(small_grid(), ranks.rank - 1, 5);
    mpi::Solver solver(ranks.communicator, {small_grid()}, block);
    Field cells(12, std::max(block.nz, Index{1}));
    CHECK_ALL_REFUSE(ranks, solver.solve(cells, cells), "rank 0", "block is empty");

    mpi::FreeBoundary step(ranks.communicator, {small_grid()}, block);
    std::vector<double> row(block.nz, ranks.rank == 2 ? not_a_number : 0), ghost(block.nz), one(1);
    CHECK_ALL_REFUSE(ranks, step.ghost_values(row, ghost), "last_row[3] is NaN");
    CHECK_ALL_REFUSE(ranks, step.ghost_values(row, ranks.rank == 3 ? one : ghost), "ghost has 1");
    CHECK_ALL_REFUSE(ranks,
                     ranks.rank == 3 ? step.ghost_values(row, ghost) : step.wall_values(row, ghost),
                     "same call");
    CHECK(largest(ghost) == 0);
}

TEST_CASE("all ranks refuse a field that overflows on one") {
    const Ranks ranks = world();
    const Grid grid = Grid::uniform(6, 6, 1e-20, 1e-20);
    const Block block = mpi::z_slab(grid, ranks.rank, ranks.size);
    Field phi(6, 1), er(7, 1), ez(6, 2);
    mpi::Solver solver(ranks.communicator, {grid}, block);
    CHECK_ALL_REFUSE(ranks, solver.solve_field(phi, phi, er, ez, {.top = 1e295}), "overflows");
}

TEST_CASE("whichever allocation fails on one rank, all get bad_alloc; a solve has none") {
    on_first(2, [](const Ranks& ranks) {
        const Problem problem{small_grid()};
        const Block block = mpi::z_slab(problem.grid, ranks.rank, ranks.size);
        std::optional<mpi::Solver> solver;
        int failures = 0;
        while (!solver) {
            allocations_left = ranks.rank == 1 ? failures + 1 : -1;
            try {
                solver.emplace(ranks.communicator, problem, block);
            } catch (const std::bad_alloc&) {
                ++failures;
            }
        }
        allocations_left = -1;
        int most = 0;
        MPI_Allreduce(&failures, &most, 1, MPI_INT, MPI_MAX, ranks.communicator);
        CHECK(failures == most);
        CHECK(failures > 20);

        Field phi(12, 9), er(13, 9), ez(12, 10);
        const std::vector<double> top(12, 1.0);
        allocations_left = -1;
        solver->solve_field(phi, phi, er, ez, {.top = top});
        const long left = allocations_left;
        CHECK(left == -1);
    });
}

} // namespace
} // namespace axipoisson::test
