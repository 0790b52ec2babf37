// The lines of points along the sides, as far as a patch holds them.
#pragma once

#include "operator/operator.hpp"
#include "support/patch.hpp"

namespace axipoisson::detail {

/// Calls visit(place along the side, value) for one row or column of a patch, if it has that line.
template <class T, class Visit>
void for_each_in_line(const Patch<T>& patch, Side side, Index line, const Visit& visit) {
    const bool is_row = is_radial(side);
    if (!(is_row ? patch.rows() : patch.columns()).contains(line))
        return;
    const Range places = is_row ? patch.columns() : patch.rows();
    const Index stride = is_row ? patch.view.stride_z() : patch.view.stride_r();
    T* const first = is_row ? &patch(line, places.first) : &patch(places.first, line);
    for (Index k = 0; k < places.size(); ++k)
        visit(places.first + k, first[k * stride]);
}

/// The row or column that lies this many points inside a side.
inline Index line_inside(const Operator& equations, Side side, Index depth = 0) {
    return outward_sign(side) < 0 ? depth : equations.across(side).points.end - 1 - depth;
}

/// Copies that line into its side's values.
inline void read_line(const Operator& equations, const Patch<const double>& from, Side side,
                      Index depth, SideValues& to) {
    double* const values = on_side(to, side).data();
    for_each_in_line(from, side, line_inside(equations, side, depth),
                     [values](Index k, double value) { values[k] = value; });
}

/// Sets the nodes on Dirichlet sides. At a corner the ends win, and the axis wins over them.
void write_dirichlet_nodes(const Operator& equations, const SideValues& data,
                           const Patch<double>& phi);

} // namespace axipoisson::detail
