#pragma once

#include "corrections/tails.hpp"
#include "exterior/wall.hpp"
#include "reduction/strips.hpp"

namespace axipoisson::detail {

/// Data that go on for ever past a free side have a potential that does not decay. That of infinite
/// plates, or of an applied field, depends on z alone, and that of an infinite wire on r alone.
/// They are known, so they are taken out before the solve, and added to its result.
class Background {
  public:
    Background(const Operator& equations, const Wall& wall);

    /// Finds the background of a solve's data, and sets the offsets to it. If it fails to meet the
    /// equations, as beside a Dirichlet wire, this sets the source that makes up for it, and is
    /// true.
    bool take_out(const SideValues& data, double applied_field, Offsets& offsets,
                  SeparableSource& residual);

    /// The datum that is taken out of all of a side's.
    double datum(Side side) const { return on_side(taken_, side); }

    /// What remains of the sources past the free ends.
    const Tails& tails() const { return tails_; }

    /// The part along z on the face of a free end.
    double on_face(Side end) const { return end == Side::bottom ? along_z_.below : along_z_.above; }

    /// What the part along r sends through the outer side, over the axial weight.
    double outflow() const { return taken_.inner * wire_outflow_; }

  private:
    // A potential in the columns, and on the faces of the first and the last.
    struct AxialProfile {
        std::vector<double> values;
        double below = 0, above = 0;
    };

    AxialProfile linear_profile(double slope) const;
    double axial_outflow(const Row& values, Index j) const;
    void set_plates();
    void set_wire(const Wall& wall);
    void set_tail(Side end, const SideValues& data);

    const Operator& equations_;
    double far_reaction_; // what acts on the part along z far out, over the weight

    // For unit sources in the first and the last column; or if `by_parity_`, for (1, 1) and (1,
    // -1).
    std::array<AxialProfile, 2> plates_;
    bool by_parity_ = false;
    AxialProfile applied_;
    std::vector<double> excess_; // of each row's reaction, over that far out
    bool has_excess_ = false;
    std::vector<double> wire_; // for a unit datum
    double wire_outflow_ = 0;

    struct {
        double inner = 0, outer = 0, bottom = 0, top = 0;
    } taken_;
    AxialProfile along_z_; // its values are in the offsets
    Tails tails_;
};

} // namespace axipoisson::detail
