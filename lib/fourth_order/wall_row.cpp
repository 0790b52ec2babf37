#include "fourth_order/wall_row.hpp"

#include <cmath>

namespace axipoisson::detail {
namespace {

// The Taylor coefficients of a function about the wall.
using Quintic = std::array<double, 6>;

double row_place(const EvenLine& r, int outward) {
    return r.place(outward < 0 ? r.unknowns.first : r.unknowns.end - 1);
}

Quintic slope_of(const Quintic& u) {
    Quintic slope{};
    for (std::size_t k = 1; k < u.size(); ++k)
        slope[k - 1] = static_cast<double>(k) * u[k];
    return slope;
}

Quintic over_the_radius(Quintic u, double wall) {
    for (std::size_t k = 0; k < u.size(); ++k)
        u[k] = (u[k] - (k > 0 ? u[k - 1] : 0)) / wall;
    return u;
}

Quintic apply_operator(const Quintic& u, double wall, double m) {
    const Quintic curvature = slope_of(slope_of(u)), bend = over_the_radius(slope_of(u), wall);
    Quintic result = over_the_radius(over_the_radius(u, wall), wall);
    for (std::size_t k = 0; k < u.size(); ++k)
        result[k] = m * m * result[k] - bend[k] - curvature[k];
    return result;
}

using Column = std::array<double, 3>;

double determinant(const Column& a, const Column& b, const Column& c) {
    return a[0] * (b[1] * c[2] - b[2] * c[1]) - a[1] * (b[0] * c[2] - b[2] * c[0]) +
           a[2] * (b[0] * c[1] - b[1] * c[0]);
}

// The links and c[0] make the row exact without a source. This finds the weight and the other two
// coefficients that make it exact for three more powers of the distance from the wall.
void fit_to_powers(const EvenLine& r, int outward, NumerovLink inside, WallRow& row) {
    const bool dirichlet = r.kind(outward) == Boundary::dirichlet;
    const double m = r.azimuthal_mode, wall = r.side(outward);
    const double here = outward * (!r.on_nodes ? -0.5 : dirichlet ? -1 : 0), next = here - outward;
    const double to_ground = inside.reaction + row.link.reaction + row.link.conductance;

    Column weight{}, first{}, second{}, wanted{};
    for (std::size_t k = 0; k < wanted.size(); ++k) {
        const std::size_t degree = k == 2 && !dirichlet ? 5 : k + 2;
        const auto p = static_cast<double>(degree);
        const auto operated = [&](double x) {
            const double ratio = x / (wall + x);
            return std::pow(x, p - 2) * (m * m * ratio * ratio - p * ratio - p * (p - 1));
        };
        const auto numerov = [&](double x) { return std::pow(x, p) + operated(x) / 12; };
        Quintic power{};
        power[degree] = 1;
        const Quintic once = apply_operator(power, wall, m), twice = apply_operator(once, wall, m);
        weight[k] = operated(here);
        first[k] = once[dirichlet ? 0 : 1];
        second[k] = twice[dirichlet ? 0 : 1];
        wanted[k] =
            inside.conductance * (numerov(here) - numerov(next)) + to_ground * numerov(here);
    }
    const double whole = determinant(weight, first, second);
    row.weight = determinant(wanted, first, second) / whole;
    row.coefficients[1] = determinant(weight, wanted, second) / whole;
    row.coefficients[2] = determinant(weight, first, wanted) / whole;
}

// For a wall whose radius the grid does not resolve: the row's volume, or for a mode above zero the
// weight that gives a uniform source the response r^2 / m^2.
double plain_weight(const EvenLine& r, int outward, double reaction) {
    const double m = r.azimuthal_mode, place = row_place(r, outward);
    if (m > 0)
        return reaction * (place / m * (place / m) + 1.0 / 12);
    const double from = std::max(place - 0.5, r.takes_data(-1) ? r.side(-1) : 0.0);
    const double to = r.takes_data(1) ? std::min(place + 0.5, r.side(1)) : place + 0.5;
    return 0.5 * (to - from) * (to + from);
}

} // namespace

// The series in A = -k^2 of (1 + A / 12) times what a datum adds to the ghost value: 2 cosh(k / 2)
// or 1 for a value, and 2 sinh(k / 2) / k or sinh(k) / k for a slope.
DataCoefficients end_coefficients(const EvenLine& z, int outward) {
    if (z.kind(outward) == Boundary::dirichlet)
        return z.on_nodes ? DataCoefficients{1, 1.0 / 12, 0}
                          : DataCoefficients{2, -1.0 / 12, -1.0 / 64};
    const double sign = outward;
    return z.on_nodes ? DataCoefficients{sign, -sign / 12, -sign / 180}
                      : DataCoefficients{sign, sign / 24, -17 * sign / 5760};
}

NumerovLink wall_link(const EvenLine& r, int outward) {
    const bool dirichlet = r.kind(outward) == Boundary::dirichlet;
    const double m = r.azimuthal_mode, length = !r.on_nodes ? 0.5 : dirichlet ? 1 : 0;
    const double from = outward < 0 ? r.side(outward) : row_place(r, outward);
    if (dirichlet)
        return exact_link(from, length, m);
    return {0, length > 0 ? m * std::tanh(m * std::log1p(length / from)) : 0};
}

WallRow wall_row(const EvenLine& r, int outward, NumerovLink inside) {
    const double m = r.azimuthal_mode, wall = r.side(outward), place = row_place(r, outward);
    WallRow row{wall_link(r, outward), 0, {}};
    row.coefficients[0] =
        r.kind(outward) == Boundary::dirichlet
            ? row.link.conductance
            : outward * wall / std::cosh(std::min(m * std::abs(std::log(wall / place)), 300.0));

    // The power series must hold as far as the next row.
    const bool resolved = std::max(m, 1.0) <= 1.5 * std::min(wall, place - outward);
    if (resolved && r.unknowns.size() > 1)
        fit_to_powers(r, outward, inside, row);
    else
        row.weight = plain_weight(r, outward, inside.reaction + row.link.reaction);
    return row;
}

} // namespace axipoisson::detail
