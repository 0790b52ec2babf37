#include "support/suite.hpp"

namespace axipoisson::test {

namespace {

/// The relative error in the capacitance of a unit sphere whose centre is 2 above a plate.
double capacitance_error(Index cells_per_radius) {
    const Index n = cells_per_radius;
    Case given({Grid::uniform(n + n / 5, 3 * n + n / 5, 1.2, 3.2),
                {.top = free_side},
                0,
                1,
                {Electrode::sphere(2, 1)}});
    given.potentials = {1};
    const double alpha = std::acosh(2.0);
    double series = 0;
    for (int image = 1; image < 40; ++image)
        series += 4 * pi * std::sinh(alpha) / std::sinh(image * alpha);
    return std::abs(solve(given).fluxes[0] / series - 1);
}

Problem sphere_and_ring(Boundaries sides) {
    return {Grid::uniform(30, 50, 0.9, 2),
            sides,
            0,
            -7,
            {Electrode::sphere(0.61, 0.27), torus(0.5, 1.37, 0.16)}};
}

bool is_metal(const Problem& problem, std::size_t electrode, Index i, Index j) {
    return problem.electrodes[electrode].level_set(problem.grid.r(i), problem.grid.z(j)) < 0;
}

} // namespace

TEST_CASE("a sphere above a plate has the capacitance of the image series, at second order") {
    CHECK(capacitance_error(30) < 1e-3);
    CHECK(capacitance_error(120) < 7e-5);
}

TEST_CASE("Gauss's law holds over electrodes, sides and source together") {
    Random random(60);
    for (const Boundaries sides : {Boundaries{},
                                   {neumann, neumann, neumann, neumann},
                                   {neumann, free_side, free_side, free_side}}) {
        Case given = random_case(sphere_and_ring(sides), random);
        const Solution solution = solve(given);
        for (Index i = 0; i < 30; ++i)
            for (Index j = 0; j < 50; ++j)
                if (is_metal(given.problem, 0, i, j) || is_metal(given.problem, 1, i, j))
                    given.source(i, j) = 0;
        const double charge =
            solution.fluxes[0] + solution.fluxes[1] + 7 * integral(given.grid(), given.source);
        CHECK(std::abs(outflow(given.grid(), solution) - charge) <
              1e-11 * largest(solution.fluxes));
        CHECK(solution.source_offset == 0);
    }
}

TEST_CASE("the capacitance matrix of two electrodes is symmetric") {
    for (const Boundaries sides : {Boundaries{}, {neumann, free_side, free_side, free_side}}) {
        Case given(sphere_and_ring(sides));
        Solver solver(given.problem);
        given.potentials = {1, 0};
        const std::vector<double> first = solve(solver, given).fluxes;
        given.potentials = {0, 1};
        const std::vector<double> second = solve(solver, given).fluxes;
        CHECK(first[1] == within(1e-10, second[0]));
        CHECK(first[1] < 0);
        CHECK(first[0] > -first[1]);
    }
}

TEST_CASE("cells inside an electrode hold its potential, and their source is ignored") {
    Random random(61);
    Case given = random_case(sphere_and_ring({}), random);
    const Solution before = solve(given);
    for (const std::size_t electrode : {0, 1})
        for (Index i = 0; i < 30; ++i)
            for (Index j = 0; j < 50; ++j)
                if (is_metal(given.problem, electrode, i, j)) {
                    CHECK(before.phi(i, j) == given.potentials[electrode]);
                    given.source(i, j) = 100;
                }
    check_agree(given, solve(given), before);
}

TEST_CASE("electrodes with no potentials given are grounded") {
    Random random(62);
    Case given = random_source(sphere_and_ring({}), random);
    const Solution grounded = solve(given);
    given.potentials.clear();
    CHECK(solve(given) == grounded);
}

} // namespace axipoisson::test
