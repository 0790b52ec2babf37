// A needle on a plate at 20 kV, 10 mm from a grounded one.
#include "solution.hpp"
#include "support/csv.hpp"
#include "support/guarded.hpp"

#include <algorithm>
#include <array>

namespace verification {
namespace {

void run() {
    const auto grid = ap::Grid::uniform(125, 500, 2.5e-3, 10e-3);
    const auto needle = ap::Electrode::rod(0, 4e-3, 0.25e-3);
    const std::array voltage = {20e3};
    const ap::BoundaryValues values{.bottom = voltage[0], .electrodes = voltage};
    Array charge(grid), phi(grid), er(grid.nr() + 1, grid.nz()), ez(grid.nr(), grid.nz() + 1);
    ap::Solver solver({.grid = grid, .electrodes = {needle}});
    solver.solve_field(charge, phi, er, ez, values);
    const auto on_metal = solver.surface_field();
    const double tip_field = *std::max_element(on_metal.begin(), on_metal.end());

    CsvWriter map("field.csv", "r,z,potential,er,ez,level_set");
    for (Index i = 0; i < grid.nr(); ++i)
        for (Index j = 0; j < grid.nz(); ++j)
            map.row(grid.r(i), grid.z(j), phi(i, j), (er(i, j) + er(i + 1, j)) / 2,
                    (ez(i, j) + ez(i, j + 1)) / 2, needle.level_set(grid.r(i), grid.z(j)));

    const auto wide = ap::Grid::uniform(4 * grid.nr(), grid.nz(), 4 * grid.radius(), grid.length());
    const auto wider = solve({.grid = wide, .electrodes = {needle}}, Array(wide), values);
    CsvWriter("needle.csv", "tip_field,change_when_wider")
        .row(tip_field, largest_error(ez, wider.ez));
}

} // namespace
} // namespace verification

int main() {
    return verification::guarded(verification::run);
}
