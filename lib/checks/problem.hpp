// Checks of what a constructor gets.
#pragma once

#include <axipoisson/boundary.hpp>
#include <axipoisson/grid.hpp>
#include <axipoisson/options.hpp>

namespace axipoisson::detail {

void check_problem(const Grid& grid, const Boundaries& kinds, double screening, double source_scale,
                   const Options& options);

/// Gives the grid back, or throws std::bad_alloc before any work is spent on it.
Grid fitting_in_memory(Grid grid, Index rows, double per_cell);

const char* name_of(Boundary kind);

} // namespace axipoisson::detail
