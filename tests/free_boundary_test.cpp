#include "support/suite.hpp"

#include "support/allocations.hpp"

#include <utility>

namespace axipoisson::test {

namespace {

/// What a host does: solve with a grounded wall, ask for the wall values, and solve again.
Solution two_host_solves(const Case& given, const Options& options) {
    const Grid& grid = given.grid();
    std::vector<double> wall(grid.nz());
    std::vector<double> derivative = direct_solution(with_wall(given, wall)).er.row(grid.nr());
    for (double& value : derivative)
        value = -value;
    FreeBoundary(given.problem, options).wall_values(derivative, wall, given.values());
    return direct_solution(with_wall(given, wall));
}

std::vector<Problem> problems_with_a_free_side(Random& random) {
    std::vector<Problem> problems;
    for (const Size size : {Size{1, 1}, {2, 2}, {5, 12}, {18, 17}})
        for (const Problem& problem :
             combinations(size, {free_side}, closed_ends, {0, 2.5}, random))
            problems.push_back(problem);
    return problems;
}

} // namespace

TEST_CASE("wall values give a host's second solve the answer of a very wide grid") {
    Random random(160);
    for (const Problem& problem : problems_with_a_free_side(random)) {
        const Case given = random_case(problem, random);
        check_agree(given, two_host_solves(given, {}), direct_solution(given));
    }
}

TEST_CASE("wall values with the bessel closure are the paper's steps 2 and 3") {
    Random random(161);
    for (const Problem& problem : problems_with_a_free_side(random)) {
        const Case given = random_source(problem, random);
        check_agree(given, two_host_solves(given, {.closure = Closure::bessel}),
                    four_step_solution(given), 1e-11);
    }
}

TEST_CASE("a host with wall values matches Solver, with either closure and any data") {
    Random random(162);
    for (const Problem& problem : combinations({6, 10}, {free_side}, closed_ends, {0, 2.5}, random))
        for (const Closure closure : {Closure::exact, Closure::bessel}) {
            const Case given = random_case(problem, random);
            check_agree(given, two_host_solves(given, {.closure = closure}),
                        solve(given, {.closure = closure}));
        }
}

TEST_CASE("ghost values are the next row of a very wide grid") {
    Random random(163);
    for (const Problem& problem : problems_with_a_free_side(random)) {
        const Case given = random_case(problem, random);
        const Solution wide = direct_solution(given);
        const Index last = problem.grid.nr() - 1;
        std::vector<double> expected = wide.phi.row(last);
        for (Index j = 0; j < problem.grid.nz(); ++j)
            expected[j] -= wide.er(last + 1, j) * problem.grid.dr(last);
        std::vector<double> ghost(expected.size());
        FreeBoundary(problem).ghost_values(wide.phi.row(last), ghost, given.values());
        CHECK_MESSAGE(relative_error(ghost, expected) < 1e-10, describe(problem));
    }
}

TEST_CASE("the boundary step works in place, and allocates nothing") {
    Random random(164);
    FreeBoundary step({Grid::uniform(5, 97, 1, 1)});
    for (const auto call : {&FreeBoundary::wall_values, &FreeBoundary::ghost_values}) {
        std::vector<double> values = random.values(97);
        std::vector<double> expected(97);
        CHECK(allocations_during([&] { (step.*call)(values, expected, {.top = 2.0}); }) == 0);
        (step.*call)(values, values, {.top = 2.0});
        CHECK(values == expected);
    }
}

TEST_CASE("the boundary step needs a free outer side, no free end and no electrode") {
    const Grid grid = Grid::uniform(8, 8, 1, 1);
    CHECK_REFUSED(FreeBoundary({grid, {.outer = dirichlet}}), "outer", "free");
    CHECK_REFUSED(FreeBoundary({grid, {.top = free_side}}), "top", "free");
    CHECK_REFUSED(FreeBoundary({grid, {}, 0, 1, {Electrode::sphere(0.5, 0.3)}}), "electrode");
    CHECK_REFUSED(FreeBoundary({grid, {.top = periodic}}), "periodic");
    CHECK_REFUSED(FreeBoundary({grid, {}, -1}), "screening");
}

TEST_CASE("the boundary step refuses bad arrays before it writes") {
    FreeBoundary step({Grid::uniform(4, 6, 1, 1), {.bottom = neumann, .top = neumann}});
    std::vector<double> in(6, 1);
    std::vector<double> out(6, 7);
    std::vector<double> wrong(5);
    CHECK_REFUSED(step.wall_values(wrong, out), "wall_derivative", "5", "6");
    CHECK_REFUSED(step.wall_values(in, wrong), "wall", "5", "6");
    CHECK_REFUSED(step.ghost_values(wrong, out), "last_row", "5", "6");
    CHECK_REFUSED(step.ghost_values(in, wrong), "ghost", "5", "6");
    CHECK_REFUSED(step.wall_values(in, out, {.bottom = 1.0}), "equal");
    CHECK_REFUSED(step.wall_values(in, out, {.top = wrong}), "top");
    in[4] = not_a_number;
    CHECK_REFUSED(step.wall_values(in, out), "wall_derivative", "4");
    CHECK_REFUSED(step.ghost_values(in, out), "last_row", "4");
    CHECK(out == std::vector<double>(6, 7));

    const FreeBoundary other = std::move(step);
    CHECK(other.grid().nz() == 6);
    CHECK_REFUSED(step.wall_values(out, out), "moved"); // NOLINT(bugprone-use-after-move)
}

} // namespace axipoisson::test
