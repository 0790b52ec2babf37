// A problem together with the data of one solve, and what comes out of it.
#pragma once

#include "support/field.hpp"

#include <axipoisson/options.hpp>
#include <axipoisson/problem.hpp>
#include <axipoisson/solver.hpp>

#include <string>
#include <vector>

namespace axipoisson::test {

inline constexpr Boundary dirichlet = Boundary::dirichlet, neumann = Boundary::neumann,
                          periodic = Boundary::periodic, free_side = Boundary::free;

struct Case {
    /// With no source, and zero data.
    explicit Case(Problem from);

    const Grid& grid() const { return problem.grid; }
    BoundaryValues values() const { return {inner, outer, bottom, top, potentials}; }

    Problem problem;
    Field source;
    std::vector<double> inner, outer, bottom, top, potentials;
};

struct Solution {
    explicit Solution(const Grid& grid, double value = 0);
    bool operator==(const Solution&) const = default;

    Field phi, er, ez;
    double source_offset = 0;
    std::vector<double> fluxes;
};

Solution solve(Solver& solver, const Case& given);
Solution solve(const Case& given, Options options = {});

/// The flux of E out through all four sides.
double outflow(const Grid& grid, const Solution& solution);

/// Whether a constant along z meets both ends and nothing screens it.
bool has_flat_mode(const Problem& problem);

/// Whether neither a Dirichlet side, an electrode nor screening ties the potential to a value.
bool lacks_level(const Problem& problem);

/// Numbers of empty cells to add past the outer side and past each end.
struct Padding {
    Index outer = 0, bottom = 0, top = 0;
};

/// The same number on each side that is free.
Padding on_free_sides(const Boundaries& sides, Index cells);

/// The same case with sides moved outward. The other sides' data continue with their last value.
Case padded(const Case& given, Padding padding);

/// The part of a padded case's solution that lies on the original grid.
Solution cropped(const Solution& solution, const Grid& original, Padding padding);

std::string describe(const Problem& problem);
std::string describe(const Options& options);

} // namespace axipoisson::test
