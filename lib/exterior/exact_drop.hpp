#pragma once

#include <complex>

namespace axipoisson::detail {

/// 1 - ghost / last for the solution of the discrete radial equation that decays outside a wall.
/// `radius` is the wall's, and q the wavenumber with screening, both in cells of the last width.
/// A complex q must lie within 60 degrees of the positive axis. It may be zero if the azimuthal
/// mode m is not.
double exact_drop(double radius, double q, double m = 0);
std::complex<double> exact_drop(double radius, std::complex<double> q, double m = 0);

} // namespace axipoisson::detail
