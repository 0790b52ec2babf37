#include "support/suite.hpp"

namespace axipoisson::test {

TEST_CASE("a free side gives the answer of a very wide grid, for sources that reach it") {
    Random random(20);
    for (const Size size : {Size{1, 1}, {1, 3}, {2, 2}, {5, 1}, {4, 7}, {13, 17}, {33, 20}})
        for (const double width : {0.05, 1.0, 30.0}) {
            CAPTURE(width);
            const Case given =
                random_case({Grid::uniform(size.nr, size.nz, width * size.nr, size.nz)}, random);
            check_solver(given, direct_solution(given));
        }
}

TEST_CASE("long rows with a free side give the answer of a very wide grid") {
    Random random(21);
    for (const Index nz : {97, 2 * 53, 257})
        for (const Ends ends : closed_ends) {
            const Case given = random_case(
                {Grid::uniform(3, nz, 1, 0.5), {.bottom = ends.bottom, .top = ends.top}}, random);
            check_solver(given, direct_solution(given));
        }
}

TEST_CASE("a free side gives the same potential wherever it stands") {
    Random random(22);
    // The ends of the longer grid are too far apart for a direct solve.
    for (const Size size : {Size{5, 9}, {2, 3000}})
        for (const Problem& problem :
             combinations(size, {free_side}, closed_ends, {0, 1e-3}, random)) {
            if (lacks_level(problem))
                continue;
            const Case given = random_case(problem, random);
            const Padding padding = {.outer = 11};
            const Solution wider = cropped(solve(padded(given, padding)), given.grid(), padding);
            CHECK_MESSAGE(relative_error(solve(given).phi, wider.phi) < 1e-10, describe(problem));
        }
}

TEST_CASE("a net charge between Neumann or periodic ends averages to zero on the free side") {
    Random random(23);
    for (const Boundary end : {neumann, periodic}) {
        Case given({random_grid({7, 10}, 0, random), {.bottom = end, .top = end}});
        given.source(2, 3) = 1;
        const Solution solution = solve(given);
        double sum = 0;
        for (const double value : wall_potential(given.grid(), solution))
            sum += value;
        CHECK(std::abs(sum) < 1e-13 * largest(solution.phi.values));
        CHECK(solution.source_offset == 0);
    }
}

TEST_CASE("a Dirichlet inner side takes up the whole opposite charge") {
    Random random(24);
    const Grid grid = random_grid({7, 10}, 0.4, random);
    Case given({grid, {dirichlet, free_side, periodic, periodic}});
    given.source(4, 3) = 1;
    double flux = 0;
    for (const double field : solve(given).er.row(0))
        flux += 2 * pi * grid.r_face(0) * grid.dz() * field;
    CHECK(flux == within(1e-12, grid.volume(4)));
}

TEST_CASE("very weak screening with a free side gives Legendre functions of the second kind") {
    // A unit source on the axis gives phi_n = -Q_n(1 + q^2 / 2) / 2, with q = screening dr.
    // For small q, Q_n = -ln(q / 2) - (1 + 1/2 + ... + 1/n).
    for (const double screening : {1e-8, 1e-12, 1e-40, 1e-140}) {
        CAPTURE(screening);
        Case given({Grid::uniform(20, 1, 20, 1), {.bottom = neumann, .top = neumann}, screening});
        given.source(0, 0) = 1;
        Field expected(20, 1, std::log(screening / 2) / 2);
        for (Index n = 1; n < 20; ++n)
            expected(n, 0) = expected(n - 1, 0) + 0.5 / n;
        for (const Options& options : every_variant())
            CHECK(relative_error(solve(given, options).phi, expected) < 1e-10);
    }
}

TEST_CASE("on a random source of 16 x 128 cells, exact is at round-off and bessel near 6e-3") {
    Random random(25);
    const Case given = random_source({Grid::uniform(16, 128, 16, 128)}, random);
    const Field wide = direct_solution(given).phi;
    CHECK(relative_error(solve(given).phi, wide) < 1e-13);
    // The figure varies with the source.
    const double bessel_error =
        relative_error(solve(given, {.closure = Closure::bessel}).phi, wide);
    CHECK(bessel_error > 2e-3);
    CHECK(bessel_error < 2e-2);
}

} // namespace axipoisson::test
