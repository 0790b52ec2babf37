#pragma once

#include <axipoisson/boundary.hpp>
#include <axipoisson/grid.hpp>

#include <array>
#include <vector>

namespace axipoisson::detail {

enum class Side { inner, outer, bottom, top };

inline constexpr std::array<Side, 4> all_sides{Side::inner, Side::outer, Side::bottom, Side::top};

constexpr const char* name_of(Side side) {
    return std::array{"inner", "outer", "bottom", "top"}[static_cast<std::size_t>(side)];
}

constexpr bool is_radial(Side side) {
    return side == Side::inner || side == Side::outer;
}

/// +1 if the side faces +r or +z, else -1.
constexpr int outward_sign(Side side) {
    return side == Side::outer || side == Side::top ? 1 : -1;
}

/// A side's member of `Boundaries`, `BoundaryValues` or `SideData`.
template <class Sides> auto& on_side(Sides& sides, Side side) {
    if (is_radial(side))
        return side == Side::inner ? sides.inner : sides.outer;
    return side == Side::bottom ? sides.bottom : sides.top;
}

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
