#include "exterior/bessel.hpp"

#include <boost/math/special_functions/bessel.hpp>

#include <cmath>
#include <numbers>

namespace axipoisson::detail {
namespace {

namespace policies = boost::math::policies;
using Policy = policies::policy<policies::promote_double<false>,
                                policies::domain_error<policies::ignore_error>,
                                policies::overflow_error<policies::ignore_error>,
                                policies::evaluation_error<policies::ignore_error>>;

// I overflows and K underflows near 700. From here on, the series below is exact to round-off.
constexpr double large = 100;

// Hankel's expansion: the sum over k of a_k(order) / x^k.
double asymptotic_series(int order, double x) {
    double term = 1, sum = 1;
    for (int k = 1; k <= 12; ++k) {
        term *= (4 * order * order - (2 * k - 1) * (2 * k - 1)) / (8 * k * x);
        sum += term;
    }
    return sum;
}

// exp(-x) I(x)
double scaled_i(int order, double x) {
    return x < large ? std::exp(-x) * boost::math::cyl_bessel_i(order, x, Policy{})
                     : asymptotic_series(order, -x) / std::sqrt(2 * std::numbers::pi * x);
}

// exp(x) K(x)
double scaled_k(int order, double x) {
    return x < large ? std::exp(x) * boost::math::cyl_bessel_k(order, x, Policy{})
                     : asymptotic_series(order, x) * std::sqrt(std::numbers::pi / (2 * x));
}

} // namespace

double bessel_k_ratio(double x) {
    return scaled_k(1, x) / scaled_k(0, x);
}

double bessel_interior_ratio(double x, double x_inner, Boundary inner) {
    if (x_inner == 0)
        return scaled_i(1, x) / scaled_i(0, x);
    const double share_of_k =
        std::exp(-2 * (x - x_inner)) * (inner == Boundary::dirichlet
                                            ? -scaled_i(0, x_inner) / scaled_k(0, x_inner)
                                            : scaled_i(1, x_inner) / scaled_k(1, x_inner));
    return (scaled_i(1, x) - share_of_k * scaled_k(1, x)) /
           (scaled_i(0, x) + share_of_k * scaled_k(0, x));
}

} // namespace axipoisson::detail
