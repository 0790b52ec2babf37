#include "support/suite.hpp"

namespace axipoisson::test {

TEST_CASE("every combination of sides matches the direct solve, with and without screening") {
    Random random(10);
    for (const Size size :
         {Size{1, 1}, {1, 2}, {2, 1}, {1, 7}, {6, 1}, {2, 2}, {3, 5}, {8, 8}, {7, 12}, {19, 17}})
        for (const Problem& problem :
             combinations(size, {dirichlet, neumann, free_side}, closed_ends, {0, 2.5}, random)) {
            const Case given = random_case(problem, random);
            check_solver(given, direct_solution(given));
        }
}

TEST_CASE("each nr from 1 to 40, and a few larger ones, matches the direct solve") {
    Random random(11);
    std::vector<Index> counts = {47, 48, 49, 50, 64, 65, 94, 95, 96, 97, 127, 300};
    for (Index nr = 1; nr <= 40; ++nr)
        counts.push_back(nr);
    for (const Index nr : counts)
        for (const Boundaries sides : {Boundaries{}, {neumann, neumann, neumann, neumann}}) {
            const Case given = random_case({random_grid({nr, 10}, 0, random), sides}, random);
            check_solver(given, direct_solution(given));
        }
}

TEST_CASE("cells that grow ten thousand times across the grid match the direct solve") {
    Random random(12);
    std::vector<double> faces = {0, 1e-3};
    while (faces.back() < 30)
        faces.push_back(1.5 * faces.back());
    for (const Boundary outer : {dirichlet, neumann, free_side}) {
        const Case given = random_case({Grid::from_faces(faces, 12, 1), {.outer = outer}}, random);
        check_solver(given, direct_solution(given));
    }
}

TEST_CASE("a compact source, whose high modes underflow, matches the direct solve") {
    Case given({Grid::uniform(900, 16, 900, 16)});
    given.source(0, 5) = 1;
    check_solver(given, direct_solution(given));
}

TEST_CASE("very strong screening matches the direct solve") {
    Random random(13);
    for (const Problem& problem : combinations({5, 6}, {dirichlet, neumann, free_side}, closed_ends,
                                               {1e4, 1e9, 1e100}, random)) {
        const Case given = random_source(problem, random);
        check_agree(given, solve(given), direct_solution(given));
    }
}

TEST_CASE("very weak screening in a closed box adds the mean source over -screening^2") {
    Random random(14);
    for (const Ends ends : {Ends{neumann, neumann}, {periodic, periodic}}) {
        Case given = random_case(
            {random_grid({21, 8}, 0, random), {neumann, neumann, ends.bottom, ends.top}}, random);
        const Solution unscreened = direct_solution(given);
        for (const double screening : {1e-6, 1e-9, 1e-30}) {
            CAPTURE(screening);
            given.problem.screening = screening;
            Field expected = unscreened.phi;
            for (double& value : expected.values)
                value -= unscreened.source_offset / (screening * screening);
            for (const Options& options : every_variant())
                CHECK(relative_error(solve(given, options).phi, expected) < 1e-10);
        }
    }
}

TEST_CASE("a singular problem reports the mean of its scaled source, and has zero mean") {
    Random random(15);
    const Grid grid = random_grid({9, 14}, 0, random);
    const Case given = random_source({grid, {neumann, neumann, neumann, neumann}, 0, -3}, random);
    const Solution solution = solve(given);
    const double volume = pi * grid.radius() * grid.radius() * grid.length();
    CHECK(solution.source_offset == within(1e-12, -3 * integral(grid, given.source) / volume));
    CHECK(std::abs(integral(grid, solution.phi)) < 1e-13 * volume * largest(solution.phi.values));
}

TEST_CASE("the example of FISHPACK's hstcyl gives its published error and offset") {
    const Grid grid = Grid::uniform(50, 52, 1, 1);
    Case given({grid, {neumann, neumann, neumann, neumann}});
    given.source = sampled(
        grid, [](double r, double z) { return 4 * r * r * z * z * (4 * z * z + 3 * r * r); });
    for (Index j = 0; j < grid.nz(); ++j)
        given.outer[j] = 4 * std::pow(grid.z(j), 4);
    for (Index i = 0; i < grid.nr(); ++i)
        given.top[i] = 4 * std::pow(grid.r(i), 4);
    const Solution solution = solve(given);

    Field expected = sampled(grid, [](double r, double z) { return std::pow(r * z, 4); });
    double mean_difference = 0;
    for (Index cell = 0; cell < grid.size(); ++cell)
        mean_difference += (solution.phi.values[cell] - expected.values[cell]) / grid.size();
    for (double& value : expected.values)
        value += mean_difference;
    CHECK(largest_difference(solution.phi.values, expected.values) == within(2e-7, 7.527963e-5));
    CHECK(solution.source_offset == within(2e-7, -4.431139e-4));
}

} // namespace axipoisson::test
