#pragma once

#include "corrections/faces.hpp"
#include "corrections/surface_correction.hpp"

namespace axipoisson::detail {

/// The ground that the plain equations have if no side fixes the level of the potential: at the
/// outer wall, or all along an insulated pipe. See `Wall::Ground` and `PipeMean`.
class Level {
  public:
    /// `faces` may be null.
    Level(const Operator& equations, const AxialBasis& basis, const Wall& wall, const Faces* faces);

    /// Whether the sources must be balanced, and the potential has zero mean.
    bool is_singular() const { return at_wall_ == Wall::Ground::null_space; }

    /// Whether the mean of the last row is still to be taken off. With grounded faces, the ground
    /// of nodes lies a link further out than the side on which the potential is to average to zero.
    bool is_displaced() const {
        return lies_past_the_side_ && at_wall_ == Wall::Ground::convention;
    }

    /// Null unless electrodes are to fix the level.
    const FalseGround* false_ground() const { return false_ground_ ? &*false_ground_ : nullptr; }

    /// The potential at the ground, given the modes of the last row.
    double of(const double* last_modes) const;

    /// What a unit source at the false ground sends through a free outer side, over the axial
    /// weight.
    double outflow() const { return outflow_; }

  private:
    bool lies_past_the_side_;
    Wall::Ground at_wall_;
    const Faces* faces_;
    std::vector<double> means_; // of each mode
    std::optional<FalseGround> false_ground_;
    double outflow_ = 0;
};

} // namespace axipoisson::detail
