// Where the electrodes cut the grid.
#pragma once

#include "side_data.hpp"

#include <axipoisson/electrode.hpp>

#include <compare>
#include <optional>

namespace axipoisson::detail {

struct Cell {
    Index i, j;

    auto operator<=>(const Cell&) const = default;
};

/// The line from a cell's centre to the next centre, or to the face of a closed side.
struct Link {
    Cell cell;
    Side side;                     ///< the face of the cell that it crosses
    std::optional<Cell> neighbour; ///< none at a side of the domain
    Index electrode;
    double fraction; ///< the share of its length that lies outside the metal
};

/// Cells j_first <= j < j_end of row i, inside one electrode.
struct Run {
    Index i, j_first, j_end, electrode;
};

struct Surface {
    /// Refuses electrodes that the grid cannot hold.
    Surface(const std::vector<Electrode>& electrodes, const Grid& grid, const Boundaries& kinds);

    /// From outside cells into the metal, in the order of their cells.
    std::vector<Link> cuts;

    /// From inside cells to a closed side that the metal does not reach.
    std::vector<Link> gaps;

    std::vector<Run> runs;
};

} // namespace axipoisson::detail
