#include "mpi/ranks.hpp"

namespace axipoisson::test {
namespace {

constexpr double tolerance = 1e-11;
constexpr std::array all_cuts{Cut::along_r, Cut::along_z, Cut::both_ways};

enum class Storage { plain, fortran, ghosted, interleaved };

// A block's array amid NaNs, which must be neither read nor written.
struct Stored {
    Stored(Index nr, Index nz, Storage storage)
        : memory(2 * (nr + 2) * (nz + 2), not_a_number), view(memory.data() + 1, nr, nz) {
        if (storage == Storage::fortran)
            view = {memory.data() + 1, nr, nz, 1, nr + 1};
        if (storage == Storage::ghosted)
            view = {memory.data() + nz + 3, nr, nz, nz + 2, 1};
        if (storage == Storage::interleaved)
            view = {memory.data() + 1, nr, nz, 2 * nz, 2};
    }

    Index written() const {
        return std::count_if(memory.begin(), memory.end(), [](double x) { return !std::isnan(x); });
    }

    std::vector<double> memory;
    View<double> view;
};

void check_against_serial(const Ranks& ranks, const Case& given, const Block& block,
                          Options options = {}, Storage storage = Storage::plain) {
    INFO(describe(given.problem), "; block of ", block.nr, " x ", block.nz, " from ", block.first_r,
         ", ", block.first_z);
    const Solution serial = solve(given, {.closure = options.closure});
    mpi::Solver solver(ranks.communicator, given.problem, block, options);
    Stored f(block.nr, block.nz, storage), phi(block.nr, block.nz, storage);
    Stored er(block.nr + 1, block.nz, storage), ez(block.nr, block.nz + 1, storage);
    copy(part_of(given.source, block), f.view);

    const Report report =
        solver.solve_field(f.view, phi.view, er.view, ez.view, own_values(given, block));
    CHECK(error_in_block(f.view, given.source, block) == 0);
    CHECK(error_in_block(phi.view, serial.phi, block) <= tolerance);
    CHECK(error_in_block(er.view, serial.er, block) <= tolerance);
    CHECK(error_in_block(ez.view, serial.ez, block) <= tolerance);
    CHECK(std::abs(report.source_offset - serial.source_offset) <= tolerance);
    CHECK(phi.written() + er.written() + ez.written() ==
          (block.empty() ? 0 : 3 * block.size() + block.nr + block.nz));

    // In place, and with the data of whole sides.
    solver.solve(f.view, f.view, given.values());
    CHECK(Field(f.view) == Field(phi.view));
}

TEST_CASE("with every kind of side and any cut, the blocks hold the serial solution") {
    Random random(1);
    int turn = 0;
    for (const Problem& problem :
         combinations({23, 14}, {dirichlet, neumann, free_side}, closed_ends, {0, 1.5}, random)) {
        const Case given = random_case(problem, random);
        const Block block = random_block(problem.grid, all_cuts[turn % 7 % 3], world(), random);
        check_against_serial(world(), given, block, {}, static_cast<Storage>(turn % 11 % 4));
        ++turn;
    }
}

TEST_CASE("nodes, modes, tubes and a free inner side are distributed too") {
    Random random(11);
    int turn = 0;
    for (const Size size : {Size{41, 300}, {23, 14}, {2, 3}, {3, 6}})
        for (Problem problem :
             combinations(size, {dirichlet, neumann, free_side}, closed_ends, {0}, random)) {
            std::vector<double> r, z;
            for (Index i = 0; i < size.nr; ++i)
                r.push_back(problem.grid.r_face(i));
            for (Index j = 0; j < size.nz; ++j)
                z.push_back(problem.grid.z_face(j));
            if (turn % 3 != 0)
                problem.grid = Grid::from_nodes(r, z);
            if (turn % 5 < 2 && r[0] > 0)
                problem.boundaries.inner = free_side;
            if (turn % 7 < 2)
                problem.azimuthal_mode = 1.5;
            if (turn % 2 == 0)
                problem.dielectrics = {
                    Dielectric::tube(0.7 * r[0] + 0.3 * r[1], r[size.nr / 2], 4)};
            const Case given = random_case(problem, random);
            check_against_serial(
                world(), given,
                random_block(problem.grid, all_cuts[turn % 11 % 3], world(), random),
                {.threads = 1 + turn % 13 % 2}, static_cast<Storage>(turn % 17 % 4));
            ++turn;
        }
}

TEST_CASE("fourth order is distributed too, for every kind of side that is") {
    Random random(12);
    int turn = 0;
    for (const Size size : {Size{41, 30}, {8, 14}, {2, 3}})
        for (Problem problem :
             combinations(size, {dirichlet, neumann, free_side}, closed_ends, {0, 1.5}, random)) {
            std::vector<double> r, z;
            for (Index i = 0; i <= size.nr; ++i)
                r.push_back((problem.grid.r_face(0) > 0 ? 0.83 : 0) + 0.1 * static_cast<double>(i));
            for (Index j = 0; j <= size.nz; ++j)
                z.push_back(0.07 * static_cast<double>(j));
            problem.grid = turn % 3 == 0 ? Grid::from_nodes(r, z) : Grid::from_faces(r, z);
            if (turn % 5 < 2 && r[0] > 0)
                problem.boundaries.inner = free_side;
            problem.azimuthal_mode = turn % 7 < 2 ? 2 : 0;
            problem.order = 4;
            check_against_serial(
                world(), random_case(problem, random),
                random_block(problem.grid, all_cuts[turn % 11 % 3], world(), random),
                {.threads = 1 + turn % 13 % 2}, static_cast<Storage>(turn % 17 % 4));
            ++turn;
        }
}

TEST_CASE("any number of ranks serves any grid, down to one cell") {
    for (const int size : {1, 2, 3, 5})
        on_first(size, [](const Ranks& ranks) {
            Random random(ranks.size);
            for (const Size cells : {Size{1, 1}, {1, 7}, {7, 1}, {2, 3}, {70, 33}})
                for (const Cut cut : all_cuts) {
                    const Ends ends = closed_ends[static_cast<int>(random.between(0, 4.99))];
                    const Case given = random_case({random_grid(cells, 0.3, random),
                                                    {dirichlet, free_side, ends.bottom, ends.top}},
                                                   random);
                    check_against_serial(ranks, given,
                                         random_block(given.grid(), cut, ranks, random));
                }
        });
}

TEST_CASE("the longest waves pass through every rank of a thin, singular or free column") {
    const Ranks ranks = world();
    const Grid grid = Grid::uniform(60, 16, 0.1, 4);
    Random random(2);
    for (const Boundary outer : {neumann, free_side})
        for (const auto slab : {mpi::r_slab, mpi::z_slab})
            check_against_serial(
                ranks, random_source({grid, {neumann, outer, periodic, periodic}}, random),
                slab(grid, ranks.size - 1 - ranks.rank, ranks.size));
}

TEST_CASE("ranks may differ in their threads, instructions and layouts") {
    on_first(3, [](const Ranks& ranks) {
        Random random(3);
        const Options options{.threads = ranks.rank + 1,
                              .closure = Closure::bessel,
                              .instruction_set = ranks.rank == 1 ? InstructionSet::baseline
                                                                 : InstructionSet::automatic};
        for (const Boundary outer : {neumann, free_side})
            for (const Cut cut : all_cuts) {
                const Case given = random_case(
                    {random_grid({150, 20}, 0, random), {neumann, outer, neumann, neumann}},
                    random);
                check_against_serial(ranks, given, random_block(given.grid(), cut, ranks, random),
                                     options, static_cast<Storage>(ranks.rank));
            }
    });
}

TEST_CASE("a parcel that is too long for one message arrives whole") {
    on_first(2, [](const Ranks& ranks) {
        const Grid grid = Grid::uniform(1024, 4116, 1, 4);
        const Block block = mpi::z_slab(grid, ranks.rank, 2);
        REQUIRE(block.size() / 2 > 1 << 20);
        Field whole = Random(4).field(grid.nr(), grid.nz()), own = part_of(whole, block);
        Solver({grid}).solve(whole, whole);
        mpi::Solver(ranks.communicator, {grid}, block).solve(own, own);
        CHECK(error_in_block(own, whole, block) <= tolerance);
    });
}

TEST_CASE("a side takes one number from all ranks or from each, whatever was solved before") {
    const Ranks ranks = world();
    const Problem problem{Grid::uniform(9, 12, 1, 1), {.outer = dirichlet}};
    const Block block = mpi::z_slab(problem.grid, ranks.rank, ranks.size);
    mpi::Solver solver(ranks.communicator, problem, block);
    Random random(5);
    Case given = random_case(problem, random);
    const Field f = part_of(given.source, block);
    Field phi = f;
    solver.solve(f, phi, given.values());

    given.bottom.assign(9, 0);
    given.top.assign(9, 7);
    for (const int step : {1, 0}) {
        for (int j = 0; j < 12; ++j)
            given.outer[j] = 3 + step * std::floor(j / 2.0);
        solver.solve(f, phi, {.outer = 3.0 + step * ranks.rank, .top = 7.0});
        CHECK(error_in_block(phi, solve(given).phi, block) <= tolerance);
    }
}

TEST_CASE("outermost slopes may differ by the round-off of a slope on another rank") {
    const Ranks ranks = world();
    Case given({Grid::uniform(12, 6, 1, 1), {.bottom = neumann, .top = neumann}});
    given.top.front() = 1;
    given.top.back() = 1e-17;
    for (const auto slab : {mpi::r_slab, mpi::z_slab})
        check_against_serial(ranks, given, slab(given.grid(), ranks.rank, ranks.size));
}

TEST_CASE("a solver's messages never reach the host's communicator") {
    const Ranks ranks = world();
    MPI_Request request = MPI_REQUEST_NULL;
    int received = -1;
    MPI_Irecv(&received, 1, MPI_INT, MPI_ANY_SOURCE, MPI_ANY_TAG, ranks.communicator, &request);
    Random random(6);
    const Case given = random_case({Grid::uniform(12, 12, 1, 1)}, random);
    check_against_serial(ranks, given, mpi::z_slab(given.grid(), ranks.rank, ranks.size));
    MPI_Send(&ranks.rank, 1, MPI_INT, ranks.rank, 0, ranks.communicator);
    MPI_Wait(&request, MPI_STATUS_IGNORE);
    CHECK(received == ranks.rank);
}

TEST_CASE("photoionization on blocks equals the serial one") {
    Random random(7);
    const Grid grid = Grid::stretched({2e-5, 2e-4, 1.2, 1e-3}, 18, 1e-3);
    const auto terms = bourdon_three_term(150 * torr);
    const Field emission = random.field(grid.nr(), grid.nz());
    Field serial = emission;
    Photoionization(grid, terms).solve(emission, serial);
    for (const Cut cut : all_cuts) {
        const Block block = random_block(grid, cut, world(), random);
        Field rate = part_of(emission, block);
        mpi::Photoionization(world().communicator, grid, block, terms).solve(rate, rate);
        CHECK(error_in_block(rate, serial, block) <= tolerance);
    }
}

TEST_CASE("so does photoionization of fourth order") {
    Random random(13);
    const Grid grid = Grid::uniform(20, 18, 1e-3, 1e-3);
    const auto terms = bourdon_three_term(150 * torr);
    const Field emission = random.field(grid.nr(), grid.nz());
    Field serial = emission;
    Photoionization(grid, terms, {}, {}, 4).solve(emission, serial);
    const Block block = random_block(grid, Cut::both_ways, world(), random);
    Field rate = part_of(emission, block);
    mpi::Photoionization(world().communicator, grid, block, terms, {}, {}, 4).solve(rate, rate);
    CHECK(error_in_block(rate, serial, block) <= tolerance);
}

TEST_CASE("the boundary step on blocks equals the serial one") {
    Random random(8);
    const Case given = random_case({random_grid({9, 14}, 0, random)}, random);
    const Field row = random.field(1, 14);
    Field ghost = row, wall = row;
    FreeBoundary serial(given.problem);
    serial.ghost_values(row.values, ghost.values, given.values());
    serial.wall_values(row.values, wall.values, given.values());
    for (const Cut cut : all_cuts) {
        const Block block = random_block(given.grid(), cut, world(), random);
        const Block faces{0, block.first_z, !block.empty() && block.first_r + block.nr == 9 ? 1 : 0,
                          block.nz};
        mpi::FreeBoundary step(world().communicator, given.problem, block);
        Field own = part_of(row, faces), result = own;
        step.ghost_values(own.values, result.values, own_values(given, block));
        CHECK(error_in_block(result, ghost, faces) == 0);
        step.wall_values(own.values, own.values, given.values());
        CHECK(error_in_block(own, wall, faces) == 0);
    }
}

} // namespace
} // namespace axipoisson::test
