// The equally spaced points along one direction on which the equations of fourth order are solved.
#pragma once

#include "operator/sides.hpp"
#include "support/patch.hpp"

namespace axipoisson::detail {

/// The caller's points, and a margin past each free side. The difference formulas spread the source
/// and the sides' data into the margin, and the field on a free side needs the potential there.
///
/// Points are counted from the first of the margin. Places are in steps, along r from the axis.
struct EvenLine {
    /// The formulas reach four points past a free side. At the fifth, data have their last value.
    static constexpr Index margin = 5;

    static EvenLine along_r(const Grid& grid, const Boundaries& kinds, double azimuthal_mode);
    static EvenLine along_z(const Grid& grid, const Boundaries& kinds);

    double place(Index k) const { return origin + static_cast<double>(k); }

    /// That of the caller's face k.
    double face(Index k) const;

    Boundary kind(int outward) const { return outward < 0 ? low : high; }
    double side(int outward) const { return face(outward < 0 ? 0 : given.size()); }

    /// Whether this side is closed, and is not the axis.
    bool takes_data(int outward) const;

    /// Whether there are points past the outermost one, with no source.
    bool goes_on(int outward) const;

    /// Whether the innermost row of all, stored or hidden, is the one next to the axis.
    bool reaches_the_axis() const { return is_radial && (on_axis || low == Boundary::free); }

    bool is_radial = false, on_nodes = false;
    bool on_axis = false; ///< whether the caller's grid begins there
    double azimuthal_mode = 0;
    Boundary low = Boundary::dirichlet, high = Boundary::dirichlet;

    double step = 0;   ///< in the caller's unit
    double origin = 0; ///< the place of point 0
    Index size = 0;
    Index hidden = 0; ///< the rows between the margin of a free inner side and the axis
    Range given{};    ///< the caller's points
    Range unknowns{}; ///< all but nodes with a known value, and the last node of periodic ends
};

/// The points whose source counts.
inline Range sources_of(const EvenLine& direction) {
    return overlap_of(direction.given, direction.unknowns);
}

} // namespace axipoisson::detail
