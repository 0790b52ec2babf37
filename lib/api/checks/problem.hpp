// Checks of what a constructor gets.
#pragma once

#include <axipoisson/options.hpp>
#include <axipoisson/problem.hpp>

namespace axipoisson::detail {

/// All but the shapes of bodies.
void check_problem(const Problem& problem, const Options& options);

/// A Solver has one mode, and only mode zero has a level that can float.
void check_floating_electrodes(const Problem& problem);

/// What the boundary step alone asks of a valid problem.
void check_for_free_boundary(const Problem& problem);

} // namespace axipoisson::detail
