#pragma once

#include "exterior/numerov_exterior.hpp"
#include "operator/operator.hpp"

#include <axipoisson/options.hpp>

#include <complex>
#include <optional>

namespace axipoisson::detail {

/// The space past a free outer side, as each axial mode sees it.
class FreeWall {
  public:
    FreeWall(const Operator& equations, Closure closure);

    /// The conductance from the last row to ground, which takes the place of that row's outer link.
    /// `mu` is an eigenvalue of Z plus the shift, and `leak` the row's pivot without the link. The
    /// mode must decay: m, mu and the reaction outside are not all zero.
    double admittance(double mu, double leak) const;

    /// That of the exact closure, continued to a mu within 120 degrees of the positive axis.
    std::complex<double> admittance(std::complex<double> mu) const;

  private:
    template <class T> T exact_admittance(T mu) const;
    double bessel_admittance(double mu, double leak) const;
    double wall_stiffness(double x) const;

    Closure closure_;
    bool on_nodes_;
    Boundary inner_;
    double m_, shift_, outside_reaction_;
    double radius_, step_; // the wall's radius in steps, and the step in the operator's unit
    double radius_ratio_;  // inner over outer, on cells
    double link_;          // the conductance from the last row to the first point outside
    double outside_link_;  // what it would be, were all of it outside
    std::optional<NumerovExterior> fourth_order_;
};

} // namespace axipoisson::detail
