#include "support/oracles.hpp"

#include <cmath>
#include <numbers>
#include <numeric>

namespace axipoisson::test {

namespace {

using std::numbers::pi;

struct Mode {
    double wavenumber;
    std::vector<double> shape;
};

/// Mode m of the continuous problem along z, at the cell centres.
Mode axial_mode(const Problem& problem, Index m) {
    const Boundaries& sides = problem.boundaries;
    bool is_sine = sides.bottom == dirichlet;
    double half_waves = m + (sides.bottom != sides.top ? 0.5 : is_sine ? 1 : 0);
    if (sides.bottom == periodic) {
        is_sine = m % 2 == 1;
        half_waves = m + m % 2;
    }
    Mode mode = {half_waves * pi / problem.grid.length(), {}};
    for (Index j = 0; j < problem.grid.nz(); ++j) {
        const double phase = mode.wavenumber * problem.grid.z(j);
        mode.shape.push_back(is_sine ? std::sin(phase) : std::cos(phase));
    }
    return mode;
}

double amplitude(const Mode& mode, const std::vector<double>& values) {
    const std::vector<double>& shape = mode.shape;
    return std::inner_product(shape.begin(), shape.end(), values.begin(), 0.0) /
           std::inner_product(shape.begin(), shape.end(), shape.begin(), 0.0);
}

/// The jump of dphi/dr across the wall for a unit wall value: k (I1/I0 + K1/K0) on a cylinder.
/// On an annulus, I0 + c K0 takes the place of I0, with c set by the inner side.
double derivative_jump(const Problem& problem, double k) {
    const double x = k * problem.grid.radius();
    const double inner = k * problem.grid.r_face(0);
    double c = 0;
    if (inner > 0) {
        const int order = problem.boundaries.inner == dirichlet ? 0 : 1;
        c = (order == 0 ? -1 : 1) * std::exp(2 * (inner - x)) * scaled_bessel_i(order, inner) /
            scaled_bessel_k(order, inner);
    }
    const double k0 = scaled_bessel_k(0, x);
    const double k1 = scaled_bessel_k(1, x);
    return k * ((scaled_bessel_i(1, x) - c * k1) / (scaled_bessel_i(0, x) + c * k0) + k1 / k0);
}

} // namespace

Case with_wall(Case given, const std::vector<double>& wall) {
    given.problem.boundaries.outer = dirichlet;
    given.outer = wall;
    return given;
}

Solution four_step_solution(const Case& given) {
    const Grid& grid = given.grid();
    std::vector<double> wall(grid.nz());
    const std::vector<double> wall_field =
        closed_grid_solution(with_wall(given, wall)).er.row(grid.nr());
    for (Index m = 0; m < grid.nz(); ++m) {
        const Mode mode = axial_mode(given.problem, m);
        const double k = std::hypot(mode.wavenumber, given.problem.screening);
        // Bessel functions say nothing of a flat mode, which is that of the wide grid.
        const double value = k > 0 ? amplitude(mode, wall_field) / derivative_jump(given.problem, k)
                                   : amplitude(mode, wall_potential(grid, direct_solution(given)));
        for (Index j = 0; j < grid.nz(); ++j)
            wall[j] += value * mode.shape[j];
    }
    return closed_grid_solution(with_wall(given, wall));
}

// Both integrands are smooth and even, so the midpoint rule converges geometrically.
double scaled_bessel_i(int order, double x) {
    const int points = 30 + static_cast<int>(8 * std::sqrt(x));
    double sum = 0;
    for (int k = 0; k < points; ++k) {
        const double t = pi * (k + 0.5) / points;
        sum += std::exp(-2 * x * std::pow(std::sin(t / 2), 2)) * std::cos(order * t);
    }
    return sum / points;
}

double scaled_bessel_k(int order, double x) {
    const double step = 0.2 / std::sqrt(1 + x);
    double sum = 0;
    double exponent = 0;
    for (int k = 0; exponent < 50; ++k) {
        const double t = (k + 0.5) * step;
        exponent = 2 * x * std::pow(std::sinh(t / 2), 2);
        sum += std::exp(-exponent) * std::cosh(order * t);
    }
    return sum * step;
}

} // namespace axipoisson::test
