// How fast a solution decays along equal cells, without losing digits for long waves.
#pragma once

#include <cmath>
#include <complex>

namespace axipoisson::detail {

inline double log_one_plus(double x) {
    return std::log1p(x);
}

inline std::complex<double> log_one_plus(std::complex<double> x) {
    return {0.5 * std::log1p(2 * x.real() + std::norm(x)), std::atan2(x.imag(), 1 + x.real())};
}

/// The xi for which exp(-xi n) has the second difference q^2 times itself: 2 asinh(q / 2). The
/// complex asinh of libc++ loses the real part of a small argument.
template <class T> T decay_rate(T q) {
    const T x = 0.5 * q;
    if (std::abs(x) > 0.5)
        return 2.0 * std::asinh(x);
    return 2.0 * log_one_plus(x + x * x / (1.0 + std::sqrt(1.0 + x * x)));
}

} // namespace axipoisson::detail
