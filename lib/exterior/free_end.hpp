// The space past a free end, where the solution for a radial eigenvalue z is a geometric series.
#pragma once

#include "exterior/decay_rate.hpp"
#include "operator/operator.hpp"

#include <complex>

namespace axipoisson::detail {

/// T is double or complex, and z an axial shift. At fourth order that may be negative, and the
/// solution then alternates in sign, which takes a complex T.
class FreeEnd {
  public:
    FreeEnd(const Operator& equations, Side end)
        : step_(equations.terminal(end).step),
          permittivity_(equations.terminal(end).outside_permittivity),
          reaction_(equations.outside_reaction(end)) {}

    /// The solution falls by exp(-rate) from point to point.
    template <class T> T rate(T z) const { return decay_rate(step_ * std::sqrt(z + reaction_)); }

    /// From the end's face to ground. It tends to the first half link's conductance for a large z.
    template <class T> T admittance(T z) const { return half_link() * std::tanh(0.5 * rate(z)); }
    double half_link() const { return 2 * permittivity_ / step_; }

    /// The potential of the first point outside, over that of the face.
    template <class T> T first_point(T z) const {
        const T ratio = std::exp(-rate(z));
        return 2.0 * ratio / (1.0 + ratio);
    }

    /// The current into the grounded face from source densities exp(-n fading) at the points
    /// n = 0, 1, ... outside.
    template <class T> T tail_current(T z, T fading) const {
        const T x = rate(z) + fading;
        const T one_less_ratio =
            std::real(x) > 1 ? 1.0 - std::exp(-x) : 2.0 * std::exp(-0.5 * x) * std::sinh(0.5 * x);
        return permittivity_ * step_ * first_point(z) / one_less_ratio;
    }

  private:
    double step_, permittivity_, reaction_;
};

} // namespace axipoisson::detail
