// A needle on a plate at 20 kV, 10 mm from a grounded one.
#include "solution.hpp"
#include "support/csv.hpp"
#include "support/guarded.hpp"

#include <array>

namespace verification {
namespace {

struct Needle {
    ap::Problem problem;
    Solution solution;
};

Needle solve_needle(Index nr, double radius) {
    const auto grid = ap::Grid::uniform(nr, 500, radius, 10e-3);
    const ap::Problem problem{.grid = grid, .electrodes = {ap::Electrode::rod(0, 4e-3, 0.25e-3)}};
    const std::array voltage = {20e3};
    return {problem, solve(problem, Array(grid), {.bottom = 20e3, .electrodes = voltage})};
}

void run() {
    const auto [problem, solution] = solve_needle(125, 2.5e-3);
    const auto& grid = problem.grid;
    const auto& [phi, er, ez, report] = solution;

    CsvWriter map("field.csv", "r,z,potential,er,ez,level_set");
    for (Index i = 0; i < grid.nr(); ++i)
        for (Index j = 0; j < grid.nz(); ++j)
            map.row(grid.r(i), grid.z(j), phi(i, j), (er(i, j) + er(i + 1, j)) / 2,
                    (ez(i, j) + ez(i, j + 1)) / 2,
                    problem.electrodes[0].level_set(grid.r(i), grid.z(j)));

    double tip_field = 0;
    for (Index j = 0; j <= grid.nz(); ++j)
        tip_field = std::max(tip_field, ez(0, j));
    CsvWriter("needle.csv", "tip_field,change_when_wider")
        .row(tip_field, largest_error(ez, solve_needle(500, 10e-3).solution.ez));
}

} // namespace
} // namespace verification

int main() {
    return verification::guarded(verification::run);
}
