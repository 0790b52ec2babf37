// The four sides of the domain, and their data.
#pragma once

#include <axipoisson/boundary.hpp>
#include <axipoisson/grid.hpp>

#include <algorithm>
#include <array>
#include <vector>

namespace axipoisson::detail {

enum class Side { inner, outer, bottom, top };

inline constexpr std::array<Side, 4> all_sides{Side::inner, Side::outer, Side::bottom, Side::top};
inline constexpr std::array<Side, 2> both_walls{Side::inner, Side::outer};
inline constexpr std::array<Side, 2> both_ends{Side::bottom, Side::top};

constexpr const char* name_of(Side side) {
    return std::array{"inner", "outer", "bottom", "top"}[static_cast<std::size_t>(side)];
}

constexpr const char* name_of(Boundary kind) {
    return std::array{"dirichlet", "neumann", "periodic", "free"}[static_cast<std::size_t>(kind)];
}

constexpr bool is_radial(Side side) {
    return side == Side::inner || side == Side::outer;
}

/// +1 if the side faces +r or +z, else -1.
constexpr int outward_sign(Side side) {
    return side == Side::outer || side == Side::top ? 1 : -1;
}

/// A side's member of `Boundaries`, `BoundaryValues` or `SideValues`.
template <class Sides> auto& on_side(Sides& sides, Side side) {
    if (is_radial(side))
        return side == Side::inner ? sides.inner : sides.outer;
    return side == Side::bottom ? sides.bottom : sides.top;
}

/// A number for each point along each side.
struct SideValues {
    SideValues(Index nr, Index nz) : inner(nz), outer(nz), bottom(nr), top(nr) {}
    explicit SideValues(const Grid& grid) : SideValues(grid.nr(), grid.nz()) {}

    /// Copies the data of a solve, which the caller may keep in the very arrays that it writes.
    void assign(const BoundaryValues& values) {
        for (const Side side : all_sides) {
            const Profile& profile = on_side(values, side);
            std::vector<double>& copy = on_side(*this, side);
            if (profile.is_uniform())
                std::fill(copy.begin(), copy.end(), profile[0]);
            else
                std::copy(profile.values().begin(), profile.values().end(), copy.begin());
        }
    }

    std::vector<double> inner, outer, bottom, top;
};

} // namespace axipoisson::detail
