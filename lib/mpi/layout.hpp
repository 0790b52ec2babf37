#pragma once

#include "mpi/blocks.hpp"
#include "mpi/communicator.hpp"

namespace axipoisson::mpi::internal {

/// Who holds which cells.
struct Layout {
    /// Collective. Checks that the blocks cover the grid once.
    Layout(const Communicator& communicator, const Grid& grid, const Block& own);

    const Block& block() const { return blocks[rank]; }

    /// The cells along a side of the grid, and those of them in this rank's block.
    Block rim(Side side) const { return edge(whole, side); }
    Block own_rim(Side side) const { return intersection(block(), rim(side)); }

    int rank;
    Block whole;
    Blocks blocks; ///< as the host has cut the grid
};

} // namespace axipoisson::mpi::internal
