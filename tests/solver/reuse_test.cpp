#include "support/suite.hpp"

#include "support/allocations.hpp"

#include <fftw3.h>

#include <type_traits>
#include <utility>

namespace axipoisson::test {

static_assert(!std::is_copy_constructible_v<Solver> && !std::is_copy_assignable_v<Solver>);
static_assert(std::is_nothrow_move_constructible_v<Solver>);
static_assert(std::is_nothrow_move_assignable_v<Solver>);

namespace {

void check_no_allocation(const Case& given, const Options& options) {
    INFO(describe(given.problem), ", ", describe(options));
    const Index nr = given.grid().nr();
    const Index nz = given.grid().nz();
    Solution out(given.grid());
    const View<double> r_contiguous(out.phi.values.data(), nr, nz, 1, nr);
    Solver solver(given.problem, options);
    const long count = allocations_during([&] {
        solver.solve(given.source, out.phi, given.values());
        solver.solve_field(given.source, out.phi, out.er, out.ez, given.values());
        solver.solve(r_contiguous, r_contiguous);
    });
    CHECK(count == 0);
}

} // namespace

TEST_CASE("the allocation counter sees new and FFTW's allocator" *
          doctest::skip(!can_count_allocations)) {
    CHECK(allocations_during([] { Random(0).values(100); }) == 1);
    CHECK(allocations_during([] { fftw_free(fftw_malloc(100)); }) == 1);
}

TEST_CASE("a solve allocates nothing, not even the first" * doctest::skip(!can_count_allocations)) {
    Random random(90);
    for (const Size size : {Size{1, 1}, {20, 32}, {9, 97}})
        for (const Problem& problem : assorted_problems(size, random))
            for (const Options& options : every_variant())
                check_no_allocation(random_case(problem, random), options);
    for (const Problem& problem : assorted_problems({130, 256}, random))
        check_no_allocation(random_case(problem, random), {.threads = 4});
}

TEST_CASE("a solve allocates nothing at any nz" * doctest::skip(!can_count_allocations)) {
    std::vector<Index> sizes = {509,  2 * 257, 1000,  1009,  17 * 67,
                                2048, 4099,    30030, 65536, 100000};
    for (Index nz = 1; nz <= 300; ++nz)
        sizes.push_back(nz);
    for (const Index nz : sizes)
        for (const Boundary top : {dirichlet, neumann})
            check_no_allocation(Case({Grid::uniform(2, nz, 1, 1), {.top = top}}), {});
    for (const Index nz : {60, 74, 97, 256})
        check_no_allocation(Case({Grid::uniform(2, nz, 1, 1)}), {.planning = Planning::measure});
}

TEST_CASE("solve and solve_field give the same bits of the potential") {
    Random random(97);
    for (Index nz = 10; nz <= 64; nz += 2)
        for (const Problem& problem : assorted_problems({9, nz}, random))
            for (const Options& options : every_variant()) {
                INFO(describe(problem), ", ", describe(options));
                const Case given = random_case(problem, random);
                Solver solver(problem, options);
                Field phi = given.source;
                solver.solve(given.source, phi, given.values());
                CHECK(phi == solve(solver, given).phi);
            }
}

TEST_CASE("a solve does not depend on earlier solves, and another solver gives the same bits") {
    Random random(91);
    for (const Problem& problem : assorted_problems({21, 26}, random))
        for (const Options& options : every_variant()) {
            INFO(describe(problem), ", ", describe(options));
            Solver used(problem, options);
            Case earlier = random_case(problem, random);
            earlier.source(3, 4) = 1e200;
            solve(used, earlier);
            const Case given = random_source(problem, random);
            CHECK(solve(used, given) == solve(given, options));
        }
}

TEST_CASE("default plans give the same bits after measured plans were made") {
    Random random(92);
    for (const Index nz : {120, 384, 640}) {
        const Case given = random_case({Grid::uniform(4, nz, 1, 1)}, random);
        const Solution before = solve(given);
        solve(given, {.planning = Planning::measure});
        CHECK(solve(given) == before);
    }
}

TEST_CASE("a solver outlives its problem, and moves") {
    Random random(93);
    const Case given = random_case({Grid::uniform(5, 7, 1, 1)}, random);
    Solver first(Problem{Grid::uniform(5, 7, 1, 1)});
    Solver second = std::move(first);
    Solver third({Grid::uniform(2, 2, 1, 1)});
    third = std::move(second);
    CHECK(third.grid().nr() == 5);
    CHECK(solve(third, given) == solve(given));
    // NOLINTBEGIN(bugprone-use-after-move)
    CHECK_REFUSED(solve(first, given), "moved");
    CHECK_REFUSED(first.grid(), "moved");
    // NOLINTEND(bugprone-use-after-move)
}

} // namespace axipoisson::test
