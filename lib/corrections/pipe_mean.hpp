#pragma once

#include "corrections/face_network.hpp"

namespace axipoisson::detail {

/// gamma for the mean over the cross-section of an insulated endless pipe, whose radial eigenvalue
/// is zero.
///
/// Without screening or a Dirichlet end that mean is unbounded. A charge q at the depth d' then
/// gives -q |d - d'| / 2, so that half its flux leaves through each end; over a Neumann plate at d
/// = 0 it gives -q max(d, d'). A depth is the integral of dz / epsilon.
class PipeMean {
  public:
    PipeMean(const Operator& equations, const FaceNetwork& network, bool electrodes_fix_level);

    /// From currents to potentials, in place.
    void solve(std::span<Number> values) const;

    bool is_screened() const { return screened_; }

    /// The sum of the radial weights.
    double cross_section() const { return cross_section_; }

    /// If electrodes are to fix the level, every charge also raises the whole pipe by this much, as
    /// if it flowed to a false ground. Else zero.
    double ground_resistance() const { return ground_resistance_; }

  private:
    bool screened_;
    double cross_section_;
    std::vector<FaceFactors> factors_; // empty if the mean is unbounded
    std::vector<double> depths_;       // of the faces, from the first
    double downward_share_ = 0;        // of a charge's flux
    double level_ = 0, ground_resistance_ = 0;
};

} // namespace axipoisson::detail
