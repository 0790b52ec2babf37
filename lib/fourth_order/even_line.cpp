#include "fourth_order/even_line.hpp"

#include <cmath>

namespace axipoisson::detail {
namespace {

Index steps_of(Index points, bool on_nodes) {
    return points - (on_nodes ? 1 : 0);
}

void count_points(EvenLine& direction, Index before, Index given, Index after) {
    direction.given = {before, before + given};
    direction.size = before + given + after;
    direction.unknowns = {0, direction.size};
    if (!direction.on_nodes)
        return;
    if (direction.low == Boundary::dirichlet || (direction.on_axis && direction.azimuthal_mode > 0))
        ++direction.unknowns.first;
    if (direction.high == Boundary::dirichlet || direction.high == Boundary::periodic)
        --direction.unknowns.end;
}

// How many more rows fit between a place and the axis. A mode above zero vanishes on the axis, so
// its first row keeps away from it.
Index rows_inside(double place, double azimuthal_mode) {
    const double clearance = azimuthal_mode > 0 ? 0.25 : -1e-9;
    return static_cast<Index>(std::clamp(std::floor(place - clearance), 0.0, 1e15));
}

} // namespace

EvenLine EvenLine::along_r(const Grid& grid, const Boundaries& kinds, double azimuthal_mode) {
    EvenLine r{.is_radial = true,
               .on_nodes = grid.on_nodes(),
               .on_axis = grid.r_face(0) == 0,
               .azimuthal_mode = azimuthal_mode,
               .low = kinds.inner,
               .high = kinds.outer};
    r.step =
        (grid.radius() - grid.r_face(0)) / static_cast<double>(steps_of(grid.nr(), r.on_nodes));
    const double first = grid.r_face(0) / r.step + (r.on_nodes ? 0 : 0.5);
    const Index inside = r.low == Boundary::free ? rows_inside(first, azimuthal_mode) : 0;
    const Index before = std::min(inside, margin);
    r.hidden = inside - before;
    r.origin = std::max(first - static_cast<double>(before), static_cast<double>(r.hidden));
    count_points(r, before, grid.nr(), r.high == Boundary::free ? margin : 0);
    return r;
}

EvenLine EvenLine::along_z(const Grid& grid, const Boundaries& kinds) {
    EvenLine z{.on_nodes = grid.on_nodes(), .low = kinds.bottom, .high = kinds.top};
    z.step = grid.length() / static_cast<double>(steps_of(grid.nz(), z.on_nodes));
    z.origin = z.on_nodes ? 0 : 0.5;
    Index before = z.low == Boundary::free ? margin : 0;
    Index after = z.high == Boundary::free ? margin : 0;
    if (before + after > 0) {
        // A wider margin changes nothing, so it may as well make a length that transforms quickly.
        const Index least = before + grid.nz() + after;
        (after > 0 ? after : before) +=
            (z.on_nodes ? fast_node_count(least) : fast_size(least)) - least;
    }
    count_points(z, before, grid.nz(), after);
    return z;
}

double EvenLine::face(Index k) const {
    const double between = place(given.first + k) - 0.5;
    return on_nodes ? std::clamp(between, place(given.first), place(given.end - 1)) : between;
}

bool EvenLine::takes_data(int outward) const {
    const bool closed = kind(outward) == Boundary::dirichlet || kind(outward) == Boundary::neumann;
    return closed && !(outward < 0 && on_axis);
}

bool EvenLine::goes_on(int outward) const {
    return is_radial && outward < 0 ? hidden > 0 : kind(outward) == Boundary::free;
}

} // namespace axipoisson::detail
