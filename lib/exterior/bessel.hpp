// Ratios of modified Bessel functions, for any positive argument. The only code that knows Boost.
#pragma once

#include <axipoisson/boundary.hpp>

namespace axipoisson::detail {

/// K1(x) / K0(x)
double bessel_k_ratio(double x);

/// u'(x) / u(x) for the combination u of I0 and K0 that meets the condition `inner` at x_inner.
/// On the axis, x_inner = 0, that is I1(x) / I0(x).
double bessel_interior_ratio(double x, double x_inner, Boundary inner);

} // namespace axipoisson::detail
