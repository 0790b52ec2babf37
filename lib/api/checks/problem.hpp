// Checks of what a constructor gets.
#pragma once

#include <axipoisson/options.hpp>
#include <axipoisson/problem.hpp>

namespace axipoisson::detail {

/// All but the shapes of bodies.
void check_problem(const Problem& problem, const Options& options);

/// Gives the grid back, or throws std::bad_alloc before any work is spent on it.
Grid fitting_in_memory(Grid grid, Index rows, double per_cell);

} // namespace axipoisson::detail
