#include "api/checks/problem.hpp"

#include "api/checks/order.hpp"
#include "bodies/dielectrics.hpp"
#include "support/fail.hpp"

#include <algorithm>
#include <cmath>

namespace axipoisson::detail {
namespace {

template <class Enum>
void check_enum(const std::string& name, Enum value, Enum last, const char* choices) {
    if (static_cast<int>(value) < 0 || static_cast<int>(value) > static_cast<int>(last))
        fail(name, " is ", static_cast<int>(value), ", but must be ", choices);
}

void check_options(const Options& options) {
    if (options.threads < 1)
        fail("threads is ", options.threads, ", but must be 1 or more");
    check_enum("planning", options.planning, Planning::measure, "estimate or measure");
    check_enum("radial_solver", options.radial_solver, RadialSolver::lapack,
               "vectorized or lapack");
    check_enum("closure", options.closure, Closure::bessel, "exact or bessel");
    check_enum("instruction_set", options.instruction_set, InstructionSet::avx512,
               "automatic, baseline, avx2 or avx512");
    if (!is_available(options.instruction_set))
        fail("instruction_set is ",
             options.instruction_set == InstructionSet::avx2 ? "avx2" : "avx512",
             ", which is not available on this processor; use automatic");
}

void check_kinds(const Grid& grid, const Boundaries& kinds) {
    for (const Side side : all_sides)
        check_enum(name_of(side), on_side(kinds, side), Boundary::free,
                   "dirichlet, neumann, periodic or free");
    if (grid.r_face(0) == 0 && kinds.inner != Boundary::neumann)
        fail("inner is ", name_of(kinds.inner),
             ", but on the axis it must be neumann, the default, which also makes "
             "the potential of an azimuthal mode vanish there; for a wire, let the first radial "
             "face lie above zero");
    if (kinds.inner == Boundary::periodic)
        fail("inner is periodic, but must be dirichlet, neumann or free");
    if (kinds.inner == Boundary::free && rows_to_the_axis(grid) > max_steps_to_the_axis)
        fail("inner is free at r = ", grid.r_face(0), ", which is ", rows_to_the_axis(grid),
             " of the grid's first steps from the axis, but may be at most ", max_steps_to_the_axis,
             "; make that step wider");
    if (kinds.outer == Boundary::periodic)
        fail("outer is periodic, but must be dirichlet, neumann or free");
    if ((kinds.bottom == Boundary::periodic) != (kinds.top == Boundary::periodic))
        fail("bottom is ", name_of(kinds.bottom), " and top is ", name_of(kinds.top),
             ", but both must be periodic, or neither");
}

void check_bessel_closure(const Problem& problem) {
    for (const Side end : both_ends)
        if (on_side(problem.boundaries, end) == Boundary::free)
            fail("closure is bessel, which is a formula for the space between two ends, but ",
                 name_of(end), " is free; use exact");
    if (problem.boundaries.outer != Boundary::free)
        return;
    if (!problem.dielectrics.empty())
        fail("closure is bessel, which is a formula for a vacuum, but the problem has dielectrics; "
             "use exact");
    if (!problem.grid.is_uniform_along_z())
        fail("closure is bessel, which is a formula for sines and cosines along z, but the grid's "
             "axial spacing is unequal; use exact");
}

// This and the next limits keep every product in the radial systems inside double precision.
void check_spacings(const Grid& grid) {
    if (grid.nr() < 1)
        fail("grid was moved from; it must have at least one cell");
    const double dz = unit_of(grid);
    for (Index i = 0; i < grid.nr(); ++i)
        if (const double ratio = grid.dr(i) / dz; ratio < 1e-30 || ratio > 1e30)
            fail("grid has dr = ", grid.dr(i), " in row ", i, " and dz = ", dz,
                 ", but their ratio must lie between 1e-30 and 1e30");
    for (Index j = 0; !grid.is_uniform_along_z() && j < grid.nz(); ++j)
        if (grid.cell_height(j) < 1e-12 * dz)
            fail("grid has a height of ", grid.cell_height(j), " in column ", j,
                 ", but it must be at least 1e-12 of the mean one, ", dz);
}

void check_coefficients(const Problem& problem) {
    const Grid& grid = problem.grid;
    const double dz = unit_of(grid), source_scale = problem.source_scale;
    require_finite("source_scale", source_scale);
    const double scale = std::abs(source_scale) * dz * dz;
    if (source_scale != 0 && (scale < 1e-240 || scale > 1e240))
        fail("source_scale is ", source_scale, " and dz is ", dz,
             ", but source_scale dz^2 must lie between 1e-240 and 1e240; choose other units");

    const double screening = problem.screening;
    if (!std::isfinite(screening) || screening < 0)
        fail("screening is ", screening, ", but must be finite and not negative");
    if (screening * std::max(dz, grid.radius()) > 1e120)
        fail("screening is ", screening, ", but must be at most ",
             1e120 / std::max(dz, grid.radius()), " on this grid");
    const Boundaries& kinds = problem.boundaries;
    const bool sets_the_range = kinds.outer != Boundary::dirichlet &&
                                kinds.bottom != Boundary::dirichlet &&
                                kinds.top != Boundary::dirichlet;
    const double least = 1e-140 / std::min(dz, grid.dr(0));
    if (sets_the_range && screening > 0 && screening < least)
        fail("screening is ", screening, ", but must be zero or at least ", least, " on this grid");

    const double mode = problem.azimuthal_mode;
    if (!(mode >= 0 && mode <= max_azimuthal_mode))
        fail("azimuthal_mode is ", mode, ", but must be from 0 to ", max_azimuthal_mode);
    if (mode > 0 && mode < 1e-100)
        fail("azimuthal_mode is ", mode, ", but must be zero or at least 1e-100");
}

} // namespace

void check_problem(const Problem& problem, const Options& options) {
    check_options(options);
    check_spacings(problem.grid);
    check_coefficients(problem);
    check_kinds(problem.grid, problem.boundaries);
    check_dielectrics(problem);
    check_order(problem, options);
    if (options.closure == Closure::bessel)
        check_bessel_closure(problem);
}

void check_floating_electrodes(const Problem& problem) {
    for (std::size_t k = 0; k < problem.electrodes.size(); ++k)
        if (problem.electrodes[k].is_floating() && problem.azimuthal_mode > 0)
            fail("electrodes[", k, "] floats and azimuthal_mode is ", problem.azimuthal_mode,
                 ", but a conductor's potential has no mode above zero; ground it instead");
}

void check_for_free_boundary(const Problem& problem) {
    const Boundaries& kinds = problem.boundaries;
    if (kinds.outer != Boundary::free)
        fail("outer is ", name_of(kinds.outer), ", but for a FreeBoundary it must be free");
    for (const Side end : both_ends)
        if (on_side(kinds, end) == Boundary::free)
            fail(name_of(end),
                 " is free, but for a FreeBoundary it must be dirichlet, neumann or periodic");
    if (!problem.electrodes.empty())
        fail("electrodes has ", problem.electrodes.size(),
             " entries, but for a FreeBoundary it must be empty");
    if (const Index other = first_dielectric_but_tubes(problem); other >= 0)
        fail("dielectrics[", other, "] is no tube, but a FreeBoundary takes only tubes");
    if (!problem.grid.is_uniform_along_z())
        fail("the grid's axial spacing is unequal, but for a FreeBoundary it must be equal");
    if (problem.order != 2)
        fail("order is ", problem.order, ", but for a FreeBoundary it must be 2");
}

} // namespace axipoisson::detail
