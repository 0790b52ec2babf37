// Logarithmic derivatives of modified Bessel functions of any order. The functions themselves
// overflow for large orders, and are never formed.
#pragma once

#include <complex>

namespace axipoisson::detail {

/// -x K'(x) / K(x), for an order and an x from zero up, not both zero. A complex x lies within 60
/// degrees of the positive axis, and a complex order near that axis.
double k_decay(double order, double x);
std::complex<double> k_decay(std::complex<double> order, std::complex<double> x);

/// x I'(x) / I(x)
double i_growth(double order, double x);

/// log(K(x / ratio) / K(x)) for log(ratio) = span > 0. Past 40 it may stop short.
double k_log_ratio(double order, double x, double span);

} // namespace axipoisson::detail
