#include "checks/values.hpp"

#include "checks/problem.hpp"
#include "side_data.hpp"
#include "support/fail.hpp"

#include <algorithm>
#include <cmath>

namespace axipoisson::detail {
namespace {

double largest(const Profile& profile) {
    double size = profile.is_uniform() ? std::abs(profile[0]) : 0;
    for (const double value : profile.values())
        size = std::max(size, std::abs(value));
    return size;
}

// Unscreened data that continue for ever may have no finite potential.
void check_far_field(const Grid& grid, const Boundaries& kinds, double screening,
                     const BoundaryValues& values) {
    const double bottom = values.bottom[grid.nr() - 1], top = values.top[grid.nr() - 1];
    constexpr double round_off = 1e-14;
    if (screening == 0 && kinds.bottom == Boundary::neumann && kinds.top == Boundary::neumann &&
        std::abs(bottom - top) > round_off * std::max(largest(values.bottom), largest(values.top)))
        fail("the outermost values of bottom and top are ", bottom, " and ", top,
             ", but with a free outer side and no screening two neumann ends must have equal ones: "
             "the difference is an infinite charge");
    // The contour of the free ends does not tell weaker screening from none.
    if (screening * std::max(grid.radius(), grid.length()) > round_off)
        return;
    for (const Side end : {Side::bottom, Side::top}) {
        const double slope = end == Side::bottom ? bottom : top;
        const Boundary other = end == Side::bottom ? kinds.top : kinds.bottom;
        if (kinds.inner == Boundary::dirichlet && on_side(kinds, end) == Boundary::neumann &&
            other == Boundary::free && slope != 0)
            fail("the outermost value of ", name_of(end), " is ", slope,
                 ", but must be zero: a dirichlet inner side that runs through a free end along a "
                 "uniform field has no finite potential");
    }
}

} // namespace

void check_count(const char* name, std::size_t size, Index count, const char* per) {
    if (size != static_cast<std::size_t>(count))
        fail(name, " has ", size, " values, but must have ", count, ", one for each ", per);
}

void check_finite(const char* name, std::span<const double> values) {
    for (std::size_t k = 0; k < values.size(); ++k)
        if (!std::isfinite(values[k]))
            fail(name, "[", k, "] is ", values[k], ", but must be finite");
}

void check_side(const Grid& grid, Boundary kind, Side side, const Profile& profile) {
    const char* name = name_of(side);
    const Index faces = is_radial(side) ? grid.nz() : grid.nr();
    if (profile.is_uniform()) {
        require_finite(name, profile[0]);
    } else {
        check_count(name, profile.values().size(), faces, "face of that side");
        check_finite(name, profile.values());
    }
    const bool axis = side == Side::inner && grid.r_face(0) == 0;
    if (axis || kind == Boundary::free || kind == Boundary::periodic)
        for (Index face = 0; face < (profile.is_uniform() ? 1 : faces); ++face)
            if (profile[face] != 0)
                fail(name, " has the value ", profile[face], ", but that side is ",
                     axis ? "the axis" : name_of(kind), " and takes no data; leave it zero");
}

void check_values(const Grid& grid, const Boundaries& kinds, double screening,
                  Index electrode_count, const BoundaryValues& values) {
    for (const Side side : all_sides)
        check_side(grid, on_side(kinds, side), side, on_side(values, side));
    if (kinds.outer == Boundary::free)
        check_far_field(grid, kinds, screening, values);
    if (!values.electrodes.empty())
        check_count("electrodes", values.electrodes.size(), electrode_count,
                    "electrode of the problem");
    check_finite("electrodes", values.electrodes);
}

} // namespace axipoisson::detail
