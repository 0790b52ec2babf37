#include "api/checks/values.hpp"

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

constexpr double round_off = 1e-14;

// Whether the fluxes through two Neumann sides, at one place along them, fail to cancel.
bool is_unbalanced(const Line& across, const Profile& low, const Profile& high, Index place) {
    const double flux = across.low.coupling * low[place] + across.high.coupling * high[place];
    return std::abs(flux) > round_off * std::max(std::abs(across.low.coupling) * largest(low),
                                                 std::abs(across.high.coupling) * largest(high));
}

// Unscreened data that continue for ever past a free outer side may have no finite potential.
void check_far_field(const Grid& grid, const Operator& equations, const BoundaryValues& values) {
    const Boundaries& kinds = equations.kinds;
    const Index last = grid.nr() - 1;
    const double bottom = values.bottom[last], top = values.top[last];
    if (equations.screening_squared == 0 && kinds.bottom == Boundary::neumann &&
        kinds.top == Boundary::neumann &&
        is_unbalanced(equations.axial, values.bottom, values.top, last))
        fail("the outermost values of bottom and top are ", bottom, " and ", top,
             ", but with a free outer side and no screening two neumann ends must have equal ones",
             equations.axial.low.permittivity == equations.axial.high.permittivity
                 ? ""
                 : ", once each is multiplied by its permittivity",
             ": the difference is an infinite charge");
    // The contour of the free ends does not tell weaker screening from none.
    const double screening = std::sqrt(equations.screening_squared) / equations.unit;
    if (screening * std::max(grid.radius(), grid.length()) > round_off)
        return;
    for (const Side end : both_ends) {
        const double slope = end == Side::bottom ? bottom : top;
        const Boundary other = end == Side::bottom ? kinds.top : kinds.bottom;
        if (kinds.inner == Boundary::dirichlet && on_side(kinds, end) == Boundary::neumann &&
            other == Boundary::free && slope != 0)
            fail("the outermost value of ", name_of(end), " is ", slope,
                 ", but must be zero: a dirichlet inner side that runs through a free end along a "
                 "uniform field has no finite potential");
    }
}

// So may those that continue along an insulated pipe.
void check_endless_pipe(const Grid& grid, const Operator& equations, const BoundaryValues& values) {
    if (equations.screening_squared > 0 || !equations.has_constant_radial_mode())
        return;
    for (const Side end : both_ends) {
        const Index place = end == Side::bottom ? 0 : grid.nz() - 1;
        if (on_side(equations.kinds, end) == Boundary::free &&
            is_unbalanced(equations.radial, values.inner, values.outer, place))
            fail(
                "the values of inner and outer next to the free side ", name_of(end), " are ",
                values.inner[place], " and ", values.outer[place],
                ", but their fluxes must cancel: they go on along an endless insulated pipe, where "
                "the difference is an infinite charge");
    }
}

void check_applied_field(const Operator& equations, double field) {
    require_finite("applied_field", field);
    if (field == 0)
        return;
    const auto refuse = [field](const auto&... reason) {
        fail("applied_field is ", field, ", but must be zero ", reason...);
    };
    const Boundaries& kinds = equations.kinds;
    if (!equations.has_free_end() || kinds.outer != Boundary::free)
        refuse("unless outer and at least one of bottom and top are free; between plates, give "
               "them a voltage");
    if (equations.screening_squared > 0)
        refuse("with screening, which lets no field be uniform");
    if (equations.azimuthal_mode > 0)
        refuse("for an azimuthal_mode above zero: a uniform field along z is mode zero");
    if (kinds.inner == Boundary::dirichlet)
        refuse(
            "around a dirichlet inner side, which would need an infinite charge to run along it");
    for (const Side end : both_ends)
        if (on_side(kinds, end) == Boundary::neumann)
            refuse("with a neumann ", name_of(end), ", whose own values set the field far away");
}

void check_surface_charge(Index points, const Profile& charge) {
    if (!charge.is_uniform()) {
        check_count("surface_charge", charge.values().size(), points,
                    "point of the solver's interface");
        check_finite("surface_charge", charge.values());
        return;
    }
    require_finite("surface_charge", charge[0]);
    if (points == 0 && charge[0] != 0)
        fail("surface_charge is ", charge[0],
             ", but no dielectric has a surface in the domain to hold it");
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
        check_count(name, profile.values().size(), faces,
                    grid.on_nodes() ? "node of that side" : "face of that side");
        check_finite(name, profile.values());
    }
    const bool axis = side == Side::inner && grid.r_face(0) == 0;
    if (axis || kind == Boundary::free || kind == Boundary::periodic)
        for (Index face = 0; face < (profile.is_uniform() ? 1 : faces); ++face)
            if (profile[face] != 0)
                fail(name, " has the value ", profile[face], ", but that side is ",
                     axis ? "the axis" : name_of(kind), " and takes no data; leave it zero");
}

void check_values(const Grid& grid, const Operator& equations, BodyCounts bodies,
                  const BoundaryValues& values) {
    for (const Side side : all_sides)
        check_side(grid, on_side(equations.kinds, side), side, on_side(values, side));
    if (equations.data_continue()) {
        if (equations.kinds.outer == Boundary::free)
            check_far_field(grid, equations, values);
        else
            check_endless_pipe(grid, equations, values);
    }
    if (!values.electrodes.empty())
        check_count("electrodes", values.electrodes.size(), bodies.electrodes,
                    "electrode of the problem");
    check_finite("electrodes", values.electrodes);
    check_applied_field(equations, values.applied_field);
    check_surface_charge(bodies.interface_points, values.surface_charge);
}

} // namespace axipoisson::detail
