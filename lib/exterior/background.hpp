#pragma once

#include "exterior/rim.hpp"
#include "radial/stencil.hpp"

namespace axipoisson::detail {

/// A potential along_r[i] + along_z[j], added to the rows after the inverse transform.
struct Offsets {
    explicit Offsets(Index nr) : along_r(nr) {}

    bool active = false;
    std::vector<double> along_r;
    std::vector<double> along_z; ///< empty unless an end is free
};

/// With a free end, boundary data that continue for ever have a potential that does not decay: an
/// infinite plate's depends on z alone, and an infinite wire's on r alone. Both are known, so they
/// are taken out before the solve and added back after it.
class Background {
  public:
    /// `screening` is in units of 1 / dz, and `drop` is the wall's for a mode constant along z.
    Background(const RadialStencil& stencil, Index nz, const Boundaries& kinds, double screening,
               double drop);

    /// Takes the background out of the sources in the end cells and in row 0. Returns what remains
    /// of the latter past the ends.
    Tails take_out(Rim& sources, double* inner_source, Offsets& offsets);

    /// The plate's part on the face of the free end.
    double on_free_face() const { return 0.5 * (plate(nz_ - 1) + plate(nz_)); }

    /// The wire's part of the flux out through the wall.
    double wall_flux() const { return wire_source_ * wire_flux_; }

  private:
    /// In the cell at this distance from the closed end.
    double plate(Index distance) const;

    Index nz_;
    Boundaries kinds_;
    Boundary closed_end_; ///< `free` if there is none
    double inner_conductance_, rate_;
    std::vector<double> wire_; ///< for a unit source in row 0
    double wire_flux_ = 0;
    double plate_source_ = 0, wire_source_ = 0;
};

} // namespace axipoisson::detail
