// A Gaussian ball of charge, alone in space, from C++.
#include <axipoisson/axipoisson.hpp>

#include <cmath>
#include <cstdio>
#include <cstring>
#include <vector>

namespace ap = axipoisson;

int main() {
    const auto grid = ap::Grid::uniform(50, 101, 5.0, 10.0);
    ap::Solver solver({.grid = grid,
                       .boundaries = {.bottom = ap::Boundary::free, .top = ap::Boundary::free},
                       .source_scale = -1});

    std::vector<double> values(grid.size());
    const ap::View<double> phi(values.data(), grid.nr(), grid.nz());
    for (ap::Index i = 0; i < grid.nr(); ++i)
        for (ap::Index j = 0; j < grid.nz(); ++j)
            phi(i, j) = std::exp(-std::pow(grid.r(i), 2) - std::pow(grid.z(j) - 5, 2));
    solver.solve(phi, phi);

    // The potential at the centre is the integral of s exp(-s^2), which is 1/2.
    std::printf("axipoisson %s: %g at the centre\n", ap::version(), phi(0, 50));
    if (!(std::abs(phi(0, 50) - 0.5) < 1e-3))
        return 1;

    try {
        ap::Grid::uniform(50, 101, -5.0, 10.0);
    } catch (const ap::Error& error) {
        return std::strstr(error.what(), "radius") == nullptr;
    }
    return 1;
}
