// The terms of a polynomial in r and z about a place, with lengths in cells.
#pragma once

#include "bodies/geometry/lattice.hpp"

#include <array>

namespace axipoisson::detail {

/// The terms up to the second, third and fifth degree.
inline constexpr Index quadratic = 6, cubic = 10, quintic = 21;
inline constexpr Index most_terms = quintic;

struct Polynomial {
    /// A factor for each term. With two sides of a surface, those of side 1 follow those of side 0.
    using Row = std::array<double, most_terms>;

    /// Each adds a multiple of the terms' derivatives at a place to one side's part of a row.
    void add_derivative(Row& row, Index side, Place place, int order_r, int order_z,
                        double factor) const;
    void add_slope(Row& row, Index side, Place place, Place direction, double factor) const;

    Place centre, cell;
    Index terms;
};

} // namespace axipoisson::detail
