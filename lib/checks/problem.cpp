#include "checks/problem.hpp"

#include "side_data.hpp"
#include "support/fail.hpp"
#include "support/table.hpp"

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

void check_kinds(const Grid& grid, const Boundaries& kinds, Closure closure) {
    for (const Side side : all_sides)
        check_enum(name_of(side), on_side(kinds, side), Boundary::free,
                   "dirichlet, neumann, periodic or free");
    if (grid.r_face(0) == 0 && kinds.inner != Boundary::neumann)
        fail("inner is ", name_of(kinds.inner),
             ", but on the axis it must be neumann; for a wire, "
             "let the first radial face lie above zero");
    if (kinds.inner != Boundary::dirichlet && kinds.inner != Boundary::neumann)
        fail("inner is ", name_of(kinds.inner), ", but must be dirichlet or neumann");
    if (kinds.outer == Boundary::periodic)
        fail("outer is periodic, but must be dirichlet, neumann or free");
    if ((kinds.bottom == Boundary::periodic) != (kinds.top == Boundary::periodic))
        fail("bottom is ", name_of(kinds.bottom), " and top is ", name_of(kinds.top),
             ", but both must be periodic, or neither");
    if (kinds.bottom != Boundary::free && kinds.top != Boundary::free)
        return;
    const char* end = kinds.bottom == Boundary::free ? "bottom" : "top";
    if (kinds.outer != Boundary::free)
        fail(end, " is free and outer is ", name_of(kinds.outer),
             ", an endless pipe, but a free end needs outer to be free too");
    if (closure == Closure::bessel)
        fail("closure is bessel, which is a formula for the space between two ends, but ", end,
             " is free; use exact");
}

// These limits keep every product in the radial systems inside double precision.
void check_magnitudes(const Grid& grid, const Boundaries& kinds, double screening,
                      double source_scale) {
    if (grid.nr() < 1)
        fail("grid was moved from; it must have at least one cell");
    const double dz = grid.dz();
    for (Index i = 0; i < grid.nr(); ++i)
        if (const double ratio = grid.dr(i) / dz; ratio < 1e-30 || ratio > 1e30)
            fail("grid has dr = ", grid.dr(i), " in row ", i, " and dz = ", dz,
                 ", but their ratio must lie between 1e-30 and 1e30");

    require_finite("source_scale", source_scale);
    const double scale = std::abs(source_scale) * dz * dz;
    if (source_scale != 0 && (scale < 1e-240 || scale > 1e240))
        fail("source_scale is ", source_scale, " and dz is ", dz,
             ", but source_scale dz^2 must lie between 1e-240 and 1e240; choose other units");

    if (!std::isfinite(screening) || screening < 0)
        fail("screening is ", screening, ", but must be finite and not negative");
    if (screening * std::max(dz, grid.radius()) > 1e120)
        fail("screening is ", screening, ", but must be at most ",
             1e120 / std::max(dz, grid.radius()), " on this grid");
    const bool sets_the_range = kinds.outer != Boundary::dirichlet &&
                                kinds.bottom != Boundary::dirichlet &&
                                kinds.top != Boundary::dirichlet;
    const double least = 1e-140 / std::min(dz, grid.dr(0));
    if (sets_the_range && screening > 0 && screening < least)
        fail("screening is ", screening, ", but must be zero or at least ", least, " on this grid");
}

} // namespace

void check_problem(const Grid& grid, const Boundaries& kinds, double screening, double source_scale,
                   const Options& options) {
    check_options(options);
    check_magnitudes(grid, kinds, screening, source_scale);
    check_kinds(grid, kinds, options.closure);
}

Grid fitting_in_memory(Grid grid, Index rows, double per_cell) {
    require_memory(per_cell * static_cast<double>(rows) *
                   static_cast<double>(whole_lines(grid.nz())));
    return grid;
}

const char* name_of(Boundary kind) {
    constexpr std::array names{"dirichlet", "neumann", "periodic", "free"};
    return names.at(static_cast<std::size_t>(kind));
}

} // namespace axipoisson::detail
