#include "support/oracles.hpp"

#include <cmath>
#include <numbers>
#include <numeric>

namespace axipoisson::test {

namespace {

/// The slowest rate at which anything dies out along r; a flat mode never does, and is left out.
double slowest_decay(const Problem& problem) {
    const Boundaries& sides = problem.boundaries;
    const bool plates = sides.bottom == dirichlet && sides.top == dirichlet;
    if (problem.screening > 0 && !plates)
        return problem.screening;
    const double angle = std::numbers::pi / problem.grid.nz() / (sides.bottom == sides.top ? 1 : 2);
    return std::hypot(2 / problem.grid.dz() * std::sin(angle / 2), problem.screening);
}

/// So many cells that an echo from past them comes back exp(-32) times as strong.
Index cells_to_silence(double rate, double width) {
    return static_cast<Index>(16 / (2 * std::asinh(rate * width / 2))) + 2;
}

} // namespace

Solution direct_solution(const Case& given) {
    const Grid& grid = given.grid();
    const Boundaries& sides = given.problem.boundaries;
    if (sides.outer != free_side)
        return closed_grid_solution(given);

    const double rate = slowest_decay(given.problem);
    Padding padding = on_free_sides(sides, cells_to_silence(rate, grid.dz()));
    padding.outer = cells_to_silence(rate, grid.dr(grid.nr() - 1));
    Case wide = padded(given, padding);
    Boundaries& walls = wide.problem.boundaries;
    for (Boundary* kind : {&walls.outer, &walls.bottom, &walls.top})
        if (*kind == free_side)
            *kind = neumann;
    if (!lacks_level(given.problem))
        return cropped(closed_grid_solution(wide), grid, padding);

    // The net charge's flux must leave through the wall, which carries the plates' uniform field.
    walls.outer = dirichlet;
    for (Index j = 0; j < grid.nz(); ++j)
        wide.outer[j] = given.top.back() * grid.z(j);
    Solution result = cropped(closed_grid_solution(wide), grid, padding);
    const std::vector<double> wall = wall_potential(grid, result);
    const double level = std::accumulate(wall.begin(), wall.end(), 0.0) / grid.nz();
    for (double& value : result.phi.values)
        value -= level;
    return result;
}

std::vector<double> wall_potential(const Grid& grid, const Solution& solution) {
    const Index last = grid.nr() - 1;
    std::vector<double> wall = solution.phi.row(last);
    for (Index j = 0; j < grid.nz(); ++j)
        wall[j] -= solution.er(last + 1, j) * grid.dr(last) / 2;
    return wall;
}

} // namespace axipoisson::test
