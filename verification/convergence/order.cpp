// The paper's test potential, sin(pi z) exp(-(r^2 + (z - 1/2)^2) / sigma^2), on finer and finer
// grids.
#include "solution.hpp"
#include "support/csv.hpp"
#include "support/guarded.hpp"

namespace verification {
namespace {

constexpr double sigma_squared = 0.01;

double squared_distance(double r, double z) {
    return (r * r + (z - 0.5) * (z - 0.5)) / sigma_squared;
}

double potential(double r, double z) {
    return std::sin(pi * z) * std::exp(-squared_distance(r, z));
}

double laplacian(double r, double z) {
    const double square = squared_distance(r, z);
    return ((4 * square - 6) / sigma_squared - pi * pi) * potential(r, z) -
           4 * pi * (z - 0.5) / sigma_squared * std::cos(pi * z) * std::exp(-square);
}

void run() {
    CsvWriter csv("errors.csv", "cells,exact,bessel");
    for (const Index nz : {100, 200, 400, 800}) {
        const auto grid = ap::Grid::uniform(nz / 2, nz, 0.5, 1.0);
        const auto error = [&](ap::Closure closure) {
            Array phi = sample(grid, laplacian);
            ap::Solver({.grid = grid}, {.closure = closure}).solve(phi, phi);
            return l2_error(phi, sample(grid, potential));
        };
        csv.row(nz, error(ap::Closure::exact), error(ap::Closure::bessel));
    }
}

} // namespace
} // namespace verification

int main() {
    return verification::guarded(verification::run);
}
