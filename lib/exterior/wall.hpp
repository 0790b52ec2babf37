#pragma once

#include "axial/modes.hpp"
#include "radial/stencil.hpp"

#include <axipoisson/options.hpp>

namespace axipoisson::detail {

/// The outer side as each mode sees it: ghost - far = (1 - drop) (last - far).
class Wall {
  public:
    Wall(const Grid& grid, const Boundaries& kinds, double screening, Closure closure);

    /// The drop of the mode with this angle and mu, whose system has this leak.
    double drop(double angle, double mu, double leak) const;

    /// What each mode tends to far out, between infinite ends that give their cells these sources.
    static void far_values(const Modes& modes, const Row& mu, double bottom, double top,
                           double* values);

  private:
    double bessel_drop(double angle, double leak) const;

    Boundaries kinds_;
    Closure closure_;
    double radius_, width_; // in cells as wide as the last, and that width over dz
    double radius_ratio_;   // inner over outer
    double screening_;      // times dz
};

} // namespace axipoisson::detail
