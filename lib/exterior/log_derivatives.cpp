#include "exterior/log_derivatives.hpp"

#include <boost/math/quadrature/gauss.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace axipoisson::detail {
namespace {

// K(x) = int exp(-x cosh t) cosh(order t) dt from 0 to infinity, for an order below 1. The
// integrand is even, and decays in a strip as wide as the angle from x to the imaginary axis, so
// the trapezoidal rule converges exponentially.
template <class T> T k_decay_by_integral(T order, T x) {
    const double strip = 0.5 * std::numbers::pi - std::abs(std::arg(x));
    const double step = strip / (7 + 2.4 * std::sqrt(std::abs(x)));
    const T factor = std::exp(order * step), inverse_factor = 1.0 / factor;
    T rising = 0.5, falling = 0.5, value = 0.5, slope = 0;
    for (int node = 1;; ++node) {
        const double sinh = std::sinh(0.5 * step * node);
        const T exponent = 2.0 * x * sinh * sinh; // x (cosh t - 1)
        if (!(std::real(exponent) < 46))
            return x + slope / value;
        rising *= factor;
        falling *= inverse_factor;
        const T weight = std::exp(-exponent) * (rising + falling);
        value += weight;
        slope += weight * exponent;
    }
}

// The recurrence in the order is stable upward.
template <class T> T k_decay_of_any_order(T order, T x) {
    if (std::abs(x) < 1e-290)
        return order;
    const auto whole = static_cast<long>(std::real(order));
    const T fraction = order - static_cast<double>(whole);
    T decay = k_decay_by_integral(fraction, x);
    for (long k = 0; k < whole; ++k) {
        const T below = fraction + static_cast<double>(k);
        decay = x * (x / (decay + below)) + below + 1.0;
    }
    return decay;
}

// Three terms of Debye's expansion, which errs by 1 / (order^2 + x^2).
double i_growth_far_out(double order, double x) {
    const double size = std::hypot(order, x), share = x / size * (x / size);
    return size - 0.5 * share + share * (4 - 5 * share) / (8 * size);
}

} // namespace

double k_decay(double order, double x) {
    return k_decay_of_any_order(order, x);
}

std::complex<double> k_decay(std::complex<double> order, std::complex<double> x) {
    return k_decay_of_any_order(order, x);
}

// The recurrence in the order is stable downward. From k orders up, the error of its start shrinks
// by exp(-k^2 / x) at least.
double i_growth(double order, double x) {
    if (x > 1e5)
        return i_growth_far_out(order, x);
    const int steps = 16 + static_cast<int>(std::sqrt(36 * x));
    double growth = i_growth_far_out(order + steps, x);
    for (int k = steps - 1; k >= 0; --k)
        growth = order + k + x * x / (growth + order + k + 1);
    return growth;
}

// The integral of k_decay over log x, in which it is analytic up to pi / 2 off the axis. Unlike a
// quotient of two values, this keeps its digits when the span is short.
double k_log_ratio(double order, double x, double span) {
    using Rule = boost::math::quadrature::gauss<double, 7>;
    const auto decay = [=](double depth) { return k_decay(order, x * std::exp(-depth)); };
    const int panels = static_cast<int>(std::ceil(span / 0.4));
    double sum = 0;
    for (int panel = 0; panel < panels && sum < 40; ++panel)
        sum += Rule::integrate(decay, span * panel / panels, span * (panel + 1) / panels);
    return sum;
}

} // namespace axipoisson::detail
