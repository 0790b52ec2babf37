#include "support/suite.hpp"

namespace axipoisson::test {

namespace {

Problem with_ends(const Grid& grid, Ends ends, double screening = 0) {
    return {grid, {.bottom = ends.bottom, .top = ends.top}, screening};
}

} // namespace

TEST_CASE("free ends match the Green's function of the unbounded grid") {
    Random random(40);
    for (const Size size :
         {Size{1, 1}, {1, 2}, {2, 1}, {3, 4}, {7, 13}, {18, 16}, {2, 97}, {40, 3}})
        for (const double width : {0.03, 1.0, 30.0})
            for (const Ends ends : free_ends) {
                CAPTURE(width);
                const Grid grid = Grid::uniform(size.nr, size.nz, width * size.nr, size.nz);
                const Case given = random_source(with_ends(grid, ends), random);
                check_solver(given, green_function_solution(given));
            }
}

TEST_CASE("a large net charge in all of space matches the Green's function") {
    Random random(41);
    for (const Size size : {Size{70, 120}, {3, 300}, {150, 2}}) {
        const Grid grid = Grid::uniform(size.nr, size.nz, 1e-3 * size.nr, 1e-3 * size.nz);
        Case given = random_source(with_ends(grid, {free_side, free_side}), random);
        given.problem.source_scale = -1 / epsilon_0;
        for (double& value : given.source.values)
            value += 1;
        check_solver(given, green_function_solution(given));
    }
}

TEST_CASE("screened free ends match the direct solve of a long and wide grid, with any data") {
    Random random(42);
    for (const Size size : {Size{1, 1}, {2, 3}, {7, 6}, {18, 11}})
        for (const Problem& problem : combinations(size, {free_side}, free_ends, {9}, random)) {
            const Case given = random_case(problem, random);
            check_solver(given, direct_solution(given));
        }
}

TEST_CASE("moving any free side outward leaves the solution as it is") {
    Random random(43);
    for (const Size size : {Size{1, 1}, {6, 9}, {20, 32}})
        for (const Problem& problem :
             combinations(size, {free_side}, free_ends, {0, 0.02, 1}, random)) {
            const Case given = random_case(problem, random);
            const Solution here = solve(given);
            const Padding all = on_free_sides(problem.boundaries, 7);
            for (const Padding moved :
                 {Padding{.outer = all.outer}, {.bottom = all.bottom}, {.top = all.top}})
                if (moved.outer + moved.bottom + moved.top > 0)
                    check_agree(given, here,
                                cropped(solve(padded(given, moved)), given.grid(), moved));
        }
}

TEST_CASE("on stretched grids and annuli, free ends are the limit of distant plates") {
    Random random(44);
    for (const Problem& problem : combinations({4, 4}, {free_side}, free_ends, {0}, random)) {
        Case given(problem);
        given.source = Field(4, 4, 1);
        Padding padding = on_free_sides(problem.boundaries, 8190);
        padding.outer = 0;
        Case plates = padded(given, padding);
        for (Boundary* end : {&plates.problem.boundaries.bottom, &plates.problem.boundaries.top})
            if (*end == free_side)
                *end = dirichlet;
        // The plates' images stand thousands of times as far away as the charge.
        const Solution limit = cropped(solve(plates), given.grid(), padding);
        CHECK_MESSAGE(relative_error(solve(given).phi, limit.phi) < 1e-3, describe(problem));
    }
}

TEST_CASE("one plate alone fills the half space with its potential, or with its field") {
    Random random(45);
    const Grid grid = random_grid({6, 9}, 0, random);
    const auto error = [&](Ends ends, const BoundaryValues& values, double at_zero, double slope) {
        Field phi(grid.nr(), grid.nz());
        Solver(with_ends(grid, ends)).solve(phi, phi, values);
        return relative_error(phi,
                              sampled(grid, [&](double, double z) { return at_zero + slope * z; }));
    };
    CHECK(error({dirichlet, free_side}, {.bottom = 3.0}, 3, 0) < 1e-11);
    CHECK(error({free_side, dirichlet}, {.top = 3.0}, 3, 0) < 1e-11);
    CHECK(error({neumann, free_side}, {.bottom = 3.0}, 0, 3) < 1e-11);
    CHECK(error({free_side, neumann}, {.top = 3.0}, -3 * grid.length(), 3) < 1e-11);
}

TEST_CASE("the potential of an endless wire adds to the solution around a grounded one") {
    Random random(46);
    for (const Boundary bottom : {free_side, neumann}) {
        Case given = random_source(
            {random_grid({6, 9}, 0.1, random), {dirichlet, free_side, bottom, free_side}}, random);
        Field expected = solve(given).phi;
        for (double& value : expected.values)
            value += 0.5;
        given.inner.assign(9, 0.5);
        CHECK(relative_error(solve(given).phi, expected) < 1e-10);
    }
}

TEST_CASE("an endless charged wire has the same potential between free ends as between periodic") {
    Random random(47);
    const Grid grid = random_grid({6, 9}, 0.1, random);
    Case given(with_ends(grid, {periodic, periodic}));
    given.inner.assign(9, -2);
    const Solution expected = direct_solution(given);
    for (const Ends ends :
         {Ends{free_side, free_side}, {neumann, free_side}, {free_side, neumann}}) {
        given.problem = with_ends(grid, ends);
        check_solver(given, expected);
    }
}

TEST_CASE("a free end is refused opposite a periodic one") {
    const Grid grid = Grid::uniform(4, 4, 1, 1);
    CHECK_REFUSED(Solver(with_ends(grid, {periodic, free_side})), "periodic");
    CHECK_REFUSED(Solver(with_ends(grid, {free_side, periodic})), "periodic");
}

TEST_CASE("a uniform field along an endless conductor is refused") {
    const Grid grid = Grid::from_faces({1, 2, 3}, 4, 1);
    Field phi(2, 4);
    Solver above({grid, {dirichlet, free_side, neumann, free_side}});
    CHECK_REFUSED(above.solve(phi, phi, {.bottom = 1.5}), "bottom", "1.5");
    Solver below({grid, {dirichlet, free_side, free_side, neumann}});
    CHECK_REFUSED(below.solve(phi, phi, {.top = 1.5}), "top", "1.5");
}

} // namespace axipoisson::test
