#include "support/suite.hpp"

namespace axipoisson::test {

TEST_CASE("skipped rows match the direct solve, whether their tails reach the other end or not") {
    Random random(160);
    for (const double aspect : {0.02, 1.0, 4.0, 15.9, 16.1})
        for (const Index nz : {3, 31, 70, 500})
            for (const Ends ends : closed_ends) {
                const Grid grid = Grid::uniform(7, nz, 7 * aspect, static_cast<double>(nz));
                const Case given =
                    random_case({grid, {neumann, dirichlet, ends.bottom, ends.top}}, random);
                check_solver(given, direct_solution(given));
            }
}

TEST_CASE("rows too wide to skip may lie anywhere among the others") {
    Random random(161);
    for (int trial = 0; trial < 12; ++trial) {
        std::vector<double> faces = {0.5};
        for (int i = 0; i < 90; ++i)
            faces.push_back(faces.back() + (random.between(0, 1) < 0.1 ? 40 : 1));
        const Ends ends = closed_ends[trial % closed_ends.size()];
        const Case given = random_case(
            {Grid::from_faces(faces, 9, 9), {dirichlet, neumann, ends.bottom, ends.top}}, random);
        check_solver(given, direct_solution(given));
    }
}

TEST_CASE("screening on either side of the limit for skipping matches the direct solve") {
    Random random(162);
    for (const double screening : {1e5, 1e6, 3e7, 1e8, 1e9}) {
        const Case given = random_case({Grid::uniform(60, 12, 60, 12), {}, screening}, random);
        check_agree(given, solve(given), direct_solution(given));
    }
}

TEST_CASE("plates alone give a straight line to round-off, in skipped rows too") {
    const Grid grid = Grid::uniform(100, 4096, 100, 4096);
    Case given({grid});
    given.bottom.assign(grid.nr(), -1);
    given.top.assign(grid.nr(), 3);
    const Field line = sampled(grid, [](double, double z) { return z / 1024 - 1; });
    CHECK(relative_error(solve(given).phi, line) < 1e-12);
}

} // namespace axipoisson::test
