#pragma once

#include "corrections/background.hpp"

#include <span>

namespace axipoisson::detail {

/// The free outer side alone, for a host's own solver. Both maps act on each axial mode by itself,
/// so the line must be one series.
class WallMaps {
  public:
    enum class Kind {
        to_wall, ///< from dphi/dr on a grounded wall to the potential that the wall should have
        to_ghost ///< from the potential in the last row to that in the next one
    };

    WallMaps(const Operator& equations, const Options& options);

    /// False on overflow.
    bool apply(Kind kind, const SideValues& data, std::span<const double> from,
               std::span<double> to);

  private:
    // A mode of the result is `given` times that of the argument, plus `far` times the
    // background's.
    struct Gains {
        std::vector<double> given, far;
    };

    void add_mode(Index mode);
    void transform(Kind kind, const SideValues& data, const double* from, double* to);

    const Operator& equations_;
    Wall wall_;
    std::optional<AxialBasis> basis_; // these two unless there is no unknown
    std::optional<Background> background_;
    Gains to_wall_, to_ghost_;
    double flux_per_slope_;
    Offsets offsets_;
    SeparableSource unused_residual_;
    Row modes_;
    Table work_;
};

} // namespace axipoisson::detail
