#pragma once

#include "operator/numerov.hpp"

#include <complex>
#include <vector>

namespace axipoisson::detail {

/// The rows of fourth order past a free outer side. Lengths are in radial steps.
class NumerovExterior {
  public:
    /// `radius` is that of the last row inside.
    NumerovExterior(double radius, double m);

    /// The conductance from that row to ground, for the decaying solution of (T + mu) u = 0. The
    /// wavenumber k, with mu = k^2 / (1 - k^2 / 12), lies within 60 degrees of the positive axis.
    double admittance(double mu) const;
    std::complex<double> admittance(std::complex<double> mu) const;

  private:
    // A row outside, and the link that leads to it from within.
    struct OuterRow {
        double conductance, reaction, weight;
    };

    template <class T> T eliminate(T mu) const;
    template <class T> T far_admittance(T mu) const;

    double radius_, m_;
    std::vector<OuterRow> rows_;
};

} // namespace axipoisson::detail
