// A sphere above a plate, and half a spheroid on a plate in a uniform field.
#include "refinement.hpp"
#include "support/guarded.hpp"

#include <array>

namespace verification {
namespace {

using ap::Boundary;

/// Over epsilon_0, for a unit sphere whose centre is at a height cosh(alpha) above a plate.
double capacitance_series(double height) {
    const double alpha = std::acosh(height);
    double sum = 0;
    for (int n = 1; n * alpha < 40; ++n)
        sum += 1 / std::sinh(n * alpha);
    return 4 * pi * std::sinh(alpha) * sum;
}

/// The free sides stand a fifth of the radius from the metal.
void sphere_above_a_plate() {
    constexpr double height = 2;
    const std::array voltage = {1.0};
    CsvWriter csv("sphere.csv", "cells,capacitance,series");
    for (const Index cells : {15, 30, 60, 120, 240}) {
        const auto grid = ap::Grid::uniform(cells * 6 / 5, cells * 16 / 5, 1.2, height + 1.2);
        const auto solution = solve({.grid = grid,
                                     .boundaries = {.top = Boundary::free},
                                     .electrodes = {ap::Electrode::sphere(height, 1)}},
                                    Array(grid), {.electrodes = voltage});
        csv.row(cells, solution.report.electrode_fluxes[0], capacitance_series(height));
    }
}

/// Grounded, of unit height, in a unit field along z. Confocal spheroids have one value of
/// xi = (sum of the distances to the foci) / (distance between the foci).
class Spheroid {
  public:
    static constexpr double radius = 0.5;

    static double level_set(double r, double z) { return std::hypot(r / radius, z) - 1; }

    double potential(double r, double z) const {
        const double xi = (std::hypot(r, z - focus_) + std::hypot(r, z + focus_)) / (2 * focus_);
        return xi > surface_ ? z * (decay(xi) / decay(surface_) - 1) : 0;
    }

    /// One over the depolarization factor.
    double tip_field() const {
        return 1 / ((surface_ * surface_ - 1) * surface_ * decay(surface_));
    }

  private:
    /// Q1(xi) / xi, with Legendre's function of the second kind.
    static double decay(double xi) { return std::atanh(1 / xi) - 1 / xi; }

    double focus_ = std::sqrt(1 - radius * radius), surface_ = 1 / focus_;
};

/// The closed form gives the data on the top and the outer wall, so all error is the electrode's.
void spheroid_on_a_plate() {
    const Spheroid spheroid;
    const auto potential = [&](double r, double z) { return spheroid.potential(r, z); };
    CsvWriter csv("spheroid.csv", "cells,potential,tip_field,exact_tip_field");
    CsvWriter map("spheroid_potential.csv", "r,z,potential,exact,level_set");
    for (const Index cells : {32, 64, 128, 256, 512}) {
        const auto grid = ap::Grid::uniform(cells * 3 / 4, cells * 3 / 2, 0.75, 1.5);
        const auto solution =
            solve_for({.grid = grid,
                       .boundaries = {.outer = Boundary::dirichlet},
                       .electrodes = {ap::Electrode::from_level_set(Spheroid::level_set)}},
                      Array(grid), [&](double r, double z) { return Point{potential(r, z)}; });
        const Array expected = sample(grid, potential);
        csv.row(cells, largest_error(solution.phi, expected), solution.ez(0, cells),
                spheroid.tip_field());
        if (cells != 128)
            continue;
        for (Index i = 0; i < grid.nr(); ++i)
            for (Index j = 0; j < grid.nz(); ++j)
                map.row(grid.r(i), grid.z(j), solution.phi(i, j), expected(i, j),
                        Spheroid::level_set(grid.r(i), grid.z(j)));
    }
}

void run() {
    sphere_above_a_plate();
    spheroid_on_a_plate();
}

} // namespace
} // namespace verification

int main() {
    return verification::guarded(verification::run);
}
