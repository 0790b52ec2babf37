// Outside the wall, the value u_n between the faces of radii n and n + 1 obeys
//
//     (n + 1) (u_(n+1) - u_n) - n (u_n - u_(n-1)) = ((n + 1/2) q^2 + m^2 / (n + 1/2)) u_n
//
// For m = 0 the decaying solution is the Legendre function Q_n(cosh xi), with xi = 2 asinh(q / 2).
//
// Carry the drop 1 - t, not the ratio t: for long waves t is so near 1 that the difference would
// cancel.
#include "exterior/exact_drop.hpp"

#include "exterior/decay_rate.hpp"
#include "exterior/log_derivatives.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace axipoisson::detail {
namespace {

// Runs the equation inward. The error of the start shrinks by exp(-2 xi) a step.
template <class T> T by_recurrence(double radius, T q, double m, T start, int steps) {
    T drop = start;
    for (int step = steps - 1; step >= 0; --step) {
        const double face = radius + step;
        const T flow = (face + 1) * drop + ((face + 0.5) * q * q + m * m / (face + 0.5));
        drop = flow / (face + flow);
    }
    return drop;
}

// Heine's integral, Q_n = int (cosh xi + sinh xi cosh t)^(-n-1) dt from 0 to infinity. The
// integrand is even and analytic in a strip, so the trapezoidal rule converges exponentially.
template <class T> T by_integral(double radius, T xi, T flat_drop) {
    constexpr double right_angle = 0.5 * std::numbers::pi;
    const double narrowing = right_angle / (right_angle - std::abs(std::arg(xi)));
    const double step =
        1 / (4 * narrowing + std::max(1.0, narrowing / 2) * std::sqrt(radius * std::abs(xi)) / 0.6);
    T difference = 0.5 * flat_drop, last = 0.5;
    for (int node = 1;; ++node) {
        const double sinh = std::sinh(0.5 * step * node);
        const T x = flat_drop * (2.0 - flat_drop) * sinh * sinh;
        const T weight = std::exp(-radius * log_one_plus(x));
        difference += weight * (flat_drop + x) / (1.0 + x);
        last += weight;
        if (!(std::abs(weight) > 1e-18 * std::abs(difference)))
            return difference / last;
    }
}

template <class T> T axisymmetric_drop(double radius, T q) {
    constexpr double most_steps = 300;
    const T xi = decay_rate(q);
    const T flat_drop = q * std::exp(-0.5 * xi); // 1 - exp(-xi), the drop at an infinite radius
    const double steps = std::ceil(19 / std::real(xi));
    return steps <= most_steps ? by_recurrence(radius, q, 0, flat_drop, static_cast<int>(steps))
                               : by_integral(radius, xi, flat_drop);
}

// The drop at a face of radius r, where the solution changes little from cell to cell. Expanding
// the differences in derivatives shows that there
//
//     u = K - m^2 K / (16 r^2) + (m^2 + 2) K' / (48 r)
//
// where K(r) is the Bessel function of xi r, of order m (1 - q^2 / 16). What is left out is of the
// fourth order in q, m / r and 1 / r.
template <class T> T smooth_drop(double r, T q, double m) {
    const T xi = decay_rate(q);
    const T slope = -k_decay(m * (1.0 - q * q / 16.0), xi * r) / r; // K' / K, and the next two
    const double turning = m / r * (m / r);
    const T second = q * q + turning - slope / r;
    const T third = (q * q + turning + 2 / (r * r)) * slope - (q * q + 3 * turning) / r;

    const double of_k = -turning / 16, of_slope = (m * m + 2) / (48 * r);
    const T u = 1 + of_k + of_slope * slope;
    const T u_slope = slope + of_k * (slope - 2 / r) + of_slope * (second - slope / r);
    const T difference = -(u_slope + third / 24.0), mean = u + second / 8.0;
    return difference / (mean + 0.5 * difference);
}

// Starts the recurrence at the nearest radius from which the error of a start dies on the way in.
template <class T> T azimuthal_drop(double radius, T q, double m) {
    if (std::max(std::abs(q), m / (radius + 0.5)) > 1e9)
        return 1;
    double damping = 1;
    for (int steps = 0, added = 0;; added = 2 + steps / 4, steps += added) {
        const double r = radius + steps;
        const T local_q = std::sqrt(q * q + m / r * (m / r));
        damping *= std::exp(-2 * added * std::log1p(std::real(local_q)));
        if (damping < 1e-16)
            return by_recurrence(radius, q, m, local_q / (1.0 + local_q), steps);
        const double roughness = std::max(std::abs(q), std::max(m, 1.0) / r);
        if (roughness < 0.1 && damping * std::pow(roughness, 4) < 1e-12)
            return by_recurrence(radius, q, m, smooth_drop(r, q, m), steps);
    }
}

} // namespace

double exact_drop(double radius, double q, double m) {
    return m == 0 ? axisymmetric_drop(radius, q) : azimuthal_drop(radius, q, m);
}

std::complex<double> exact_drop(double radius, std::complex<double> q, double m) {
    return m == 0 ? axisymmetric_drop(radius, q) : azimuthal_drop(radius, q, m);
}

} // namespace axipoisson::detail
