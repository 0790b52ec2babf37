// The row next to a closed side, at fourth order. Lengths are in steps across that side.
//
// Let A be that direction's part of minus the Laplacian, and D u the side's datum: the value of u
// on the side, or its slope. With the side's condition made homogeneous in T, the row satisfies
//
//     T u = (1 - T / 12) A u + (c[0] D u + c[1] D A u + c[2] D A A u) / weight
//
// The last term is of fourth order. Without it the errors of two sides would differ at their
// corner, and the field there would be of third order.
#pragma once

#include "fourth_order/even_line.hpp"
#include "operator/numerov.hpp"

#include <array>

namespace axipoisson::detail {

using DataCoefficients = std::array<double, 3>;

/// Those of the bottom or the top.
DataCoefficients end_coefficients(const EvenLine& z, int outward);

struct WallRow {
    NumerovLink link; ///< to the wall; a Neumann wall's conducts nothing
    double weight;
    DataCoefficients coefficients;
};

/// The outermost unknown row at the inner or the outer wall. `inside` is its other link.
WallRow wall_row(const EvenLine& r, int outward, NumerovLink inside);

/// The link of that row, which is known before its other one.
NumerovLink wall_link(const EvenLine& r, int outward);

} // namespace axipoisson::detail
