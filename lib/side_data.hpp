#pragma once

#include "operator/sides.hpp"

#include <axipoisson/boundary.hpp>
#include <axipoisson/grid.hpp>

#include <array>
#include <vector>

namespace axipoisson::detail {

/// The density that an end's datum puts in the cell beside it, with dz as the unit.
inline double end_source(Boundary kind, Side end, double datum, double dz) {
    return (kind == Boundary::neumann ? outward_sign(end) * dz : 2) * datum;
}

/// The source that a unit datum on the inner or outer side puts in the row beside it.
inline double radial_source(const Grid& grid, Boundary kind, Side side) {
    const bool outer = side == Side::outer;
    const double radius = outer ? grid.radius() : grid.r_face(0);
    return kind == Boundary::neumann ? outward_sign(side) * radius
                                     : 2 * radius / grid.dr(outer ? grid.nr() - 1 : 0);
}

/// The field on a side's face, from its datum and the potential of the cell beside it.
inline double side_field(bool has_derivative, Side side, double datum, double inside,
                         double width) {
    return has_derivative ? 0 - datum : outward_sign(side) * 2 * (inside - datum) / width;
}

/// A copy of one solve's boundary data, which the caller may keep in the very arrays it writes.
struct SideData {
    SideData(const Grid& grid, Index electrode_count);

    void assign(const BoundaryValues& values);

    /// For the field, a solve leaves in a free end the potential of its faces, and in a free outer
    /// side dphi/dr.
    std::vector<double> inner, outer, bottom, top;
    std::vector<double> electrodes;
};

} // namespace axipoisson::detail
