#pragma once

#include <cmath>
#include <limits>

namespace axipoisson::detail {

/// How the radial matrix T and the axial one Z combine, each over its weights:
///
///     radial T + axial Z - cross T Z + shift
///
/// Only fourth order has the cross term. An eigenvector of either matrix still leaves a multiple of
/// the other plus a shift. Where that multiple is negative, the shift lies below minus the
/// spectrum.
struct Combination {
    double shift = 0, radial = 1, axial = 1, cross = 0;

    /// For the eigenvalue mu of Z, it is radial_factor (T + radial_shift).
    double radial_factor(double mu) const { return nonzero(radial - cross * mu); }
    double radial_shift(double mu) const { return (axial * mu + shift) / radial_factor(mu); }

    /// For the eigenvalue delta of T, it is axial_factor (Z + axial_shift).
    double axial_factor(double delta) const { return nonzero(axial - cross * delta); }
    double axial_shift(double delta) const {
        return (radial * delta + shift) / axial_factor(delta);
    }

  private:
    // The factor and the shift are only ever used together, so any tiny factor stands for zero.
    static double nonzero(double factor) {
        return factor != 0 ? factor : std::numeric_limits<double>::epsilon();
    }
};

} // namespace axipoisson::detail
