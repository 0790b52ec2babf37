#pragma once

#include "exterior/free_wall.hpp"

#include <optional>

namespace axipoisson::detail {

/// The outer side of any kind, as an admittance from the last row to ground for each axial mode.
///
/// If no side fixes the level of the potential, the mode that is constant along z needs a ground of
/// its own: on the outer face of cells, and through one more link on nodes.
class Wall {
  public:
    /// Why the constant mode has that ground.
    enum class Ground {
        none,
        convention, ///< A net charge's potential is a logarithm, which is zero at a free side.
        null_space, ///< In a closed box the sources are balanced, so nothing flows into it.
        electrodes, ///< They fix the level, and a source cancels what flows into it.
    };

    Wall(const Operator& equations, Closure closure, bool electrodes_fix_level);

    /// `mu` is an eigenvalue of Z plus the shift, and `inside` the last pivot without the wall.
    double admittance(double mu, double inside) const;
    std::complex<double> admittance(std::complex<double> mu) const;

    /// For a potential that is constant along z, with its ground.
    double constant_admittance(double inside) const;

    Ground ground() const { return ground_; }
    double ground_conductance() const { return ground_ == Ground::none ? 0 : ground_conductance_; }

  private:
    std::optional<FreeWall> free_;
    double link_, shift_;
    bool constant_decays_;
    Ground ground_ = Ground::none;
    double ground_conductance_;
};

} // namespace axipoisson::detail
