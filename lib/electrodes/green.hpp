// The Green's function of the grid without electrodes, between a few of its cells.
#pragma once

#include "electrodes/surface.hpp"
#include "equation.hpp"
#include "support/team.hpp"

namespace axipoisson::detail {

/// Cells in the order of their rows.
struct CellList {
    explicit CellList(std::vector<Cell> unsorted);

    Index find(Cell cell) const;

    /// The cells of one row of the grid.
    Range in_row(Index i) const;

    std::vector<Cell> cells;
    std::vector<Index> rows; ///< those that hold any
};

/// Calls add(target, source, value) with parts of the potential at each target of a unit source in
/// each source cell. The sources must be among the targets.
void green_function(Discretization& space, Equation& equation, const CellList& targets,
                    const CellList& sources, const std::function<void(Index, Index, double)>& add);

} // namespace axipoisson::detail
