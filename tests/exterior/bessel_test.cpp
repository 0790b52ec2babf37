#include "support/suite.hpp"

#include "exterior/bessel.hpp"

namespace axipoisson::test {

namespace {

constexpr Options bessel = {.closure = Closure::bessel};

} // namespace

TEST_CASE("K1/K0 has its tabulated values") {
    CHECK(detail::bessel_k_ratio(1e-3) == within(1e-11, 142.374792869));
    CHECK(detail::bessel_k_ratio(1) == within(1e-11, 1.42962539826));
    CHECK(detail::bessel_k_ratio(720) == within(1e-12, 1.000694203652));
    CHECK(detail::bessel_k_ratio(1e4) == within(1e-11, 1.00004999875));
}

TEST_CASE("K1/K0 matches its integral from 1e-12 to 1e8, across any change of method") {
    for (int step = -600; step <= 400; ++step) {
        const double x = std::pow(10.0, step / 50.0);
        CAPTURE(x);
        CHECK(detail::bessel_k_ratio(x) ==
              within(1e-13, scaled_bessel_k(1, x) / scaled_bessel_k(0, x)));
    }
}

TEST_CASE("the bessel closure equals the paper's four steps") {
    Random random(30);
    // The last grid reaches kR = 1885, where I0 overflows and K0 underflows.
    for (const Grid& grid :
         {Grid::uniform(1, 1, 1, 1), Grid::uniform(2, 7, 1e-3, 1), Grid::uniform(17, 13, 0.5, 1),
          Grid::uniform(16, 64, 0.25, 1), Grid::uniform(30, 40, 15, 1)}) {
        const Case given = random_source({grid}, random);
        check_solver(given, four_step_solution(given), 1e-11, Closure::bessel);
    }
}

TEST_CASE("the four steps carry over to all ends, screening, annuli and stretched grids") {
    Random random(31);
    for (const Size size : {Size{1, 1}, {2, 6}, {9, 11}})
        for (const Problem& problem :
             combinations(size, {free_side}, closed_ends, {0, 2.5}, random)) {
            Case given = random_source(problem, random);
            given.inner = random_case(problem, random).inner;
            check_solver(given, four_step_solution(given), 1e-11, Closure::bessel);
        }
}

TEST_CASE("the four steps hold on a thin annulus of large radius") {
    Random random(32);
    for (const Boundary inner : {dirichlet, neumann}) {
        const Case given = random_source({random_grid({2, 12}, 80, random), {inner}}, random);
        check_solver(given, four_step_solution(given), 1e-11, Closure::bessel);
    }
}

TEST_CASE("with the bessel closure, plate voltages add a linear potential") {
    Random random(33);
    const Grid grid = Grid::uniform(6, 15, 0.5, 1.5);
    const Case given = random_source({grid}, random);
    Field expected = four_step_solution(given).phi;
    for (Index i = 0; i < grid.nr(); ++i)
        for (Index j = 0; j < grid.nz(); ++j)
            expected(i, j) += -1 + 2 * grid.z(j);
    Field phi(grid.nr(), grid.nz());
    Solver(given.problem, bessel).solve(given.source, phi, {.bottom = -1.0, .top = 2.0});
    CHECK(relative_error(phi, expected) < 1e-11);
}

TEST_CASE("the closure has no effect inside a closed wall") {
    Random random(34);
    for (const Boundary outer : {dirichlet, neumann}) {
        const Case given = random_case({random_grid({5, 6}, 0, random), {.outer = outer}}, random);
        CHECK(solve(given, bessel) == solve(given));
    }
}

TEST_CASE("the bessel closure is refused with free ends") {
    for (const Ends ends : free_ends) {
        const Problem problem = {Grid::uniform(4, 4, 1, 1),
                                 {.bottom = ends.bottom, .top = ends.top}};
        CHECK_REFUSED(Solver(problem, bessel), "bessel", "free");
    }
}

} // namespace axipoisson::test
