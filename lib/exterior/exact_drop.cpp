// The decaying solution is the Legendre function Q_n(cosh xi), with xi = 2 asinh(q / 2) and n the
// radius of a cell's inner face.
//
// Carry the drop 1 - t, not the ratio t: for long waves t is so near 1 that the difference would
// cancel.
#include "exterior/exact_drop.hpp"

#include <cmath>

namespace axipoisson::detail {
namespace {

double log_one_plus(double x) {
    return std::log1p(x);
}

std::complex<double> log_one_plus(std::complex<double> x) {
    return {0.5 * std::log1p(2 * x.real() + std::norm(x)), std::atan2(x.imag(), 1 + x.real())};
}

// Runs the equation inward. The error of the start shrinks by exp(-2 xi) a step.
template <class T> T by_recurrence(double radius, T q, T flat_drop, int steps) {
    T drop = flat_drop;
    for (int step = steps - 1; step >= 0; --step) {
        const double face = radius + step;
        const T flow = (face + 1) * drop + (face + 0.5) * q * q;
        drop = flow / (face + flow);
    }
    return drop;
}

// Heine's integral, Q_n = int (cosh xi + sinh xi cosh t)^(-n-1) dt from 0 to infinity. The
// integrand is even and analytic in a strip, so the trapezoidal rule converges exponentially.
template <class T> T by_integral(double radius, T xi, T flat_drop) {
    const double nodes_per_unit = std::is_same_v<T, double> ? 4 : 8;
    const double step = 1 / (nodes_per_unit + std::sqrt(radius * std::abs(xi)) / 0.6);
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

template <class T> T decaying_drop(double radius, T q) {
    constexpr double most_steps = 300;
    const T xi = 2.0 * std::asinh(0.5 * q);
    const T flat_drop = q * std::exp(-0.5 * xi); // 1 - exp(-xi), the drop at an infinite radius
    const double steps = std::ceil(19 / std::real(xi));
    return steps <= most_steps ? by_recurrence(radius, q, flat_drop, static_cast<int>(steps))
                               : by_integral(radius, xi, flat_drop);
}

} // namespace

double exact_drop(double radius, double q) {
    return decaying_drop(radius, q);
}

std::complex<double> exact_drop(double radius, std::complex<double> q) {
    return decaying_drop(radius, q);
}

} // namespace axipoisson::detail
