// The geometry of blocks. All cells are counted in the whole grid.
#pragma once

#include "side_data.hpp"

#include <axipoisson/mpi/block.hpp>

#include <algorithm>

namespace axipoisson::mpi::internal {

using namespace axipoisson::detail;

/// One for each rank.
using Blocks = std::vector<Block>;

inline Block intersection(const Block& a, const Block& b) {
    const Index first_r = std::max(a.first_r, b.first_r), first_z = std::max(a.first_z, b.first_z);
    const Index nr = std::min(a.first_r + a.nr, b.first_r + b.nr) - first_r;
    const Index nz = std::min(a.first_z + a.nz, b.first_z + b.nz) - first_z;
    return nr > 0 && nz > 0 ? Block{first_r, first_z, nr, nz} : Block{};
}

inline Blocks intersections(Blocks blocks, const Block& cells) {
    for (Block& block : blocks)
        block = intersection(block, cells);
    return blocks;
}

/// The line of a block's cells along one of its sides.
inline Block edge(Block block, Side side) {
    Index& first = is_radial(side) ? block.first_r : block.first_z;
    Index& count = is_radial(side) ? block.nr : block.nz;
    if (outward_sign(side) > 0)
        first += count - 1;
    count = std::min(count, Index{1});
    return block;
}

/// A view, and the cell of the grid at which it begins.
template <class T> struct Patch {
    Patch(View<T> values, const Block& cells)
        : view(values), first_r(cells.first_r), first_z(cells.first_z) {}

    /// An array in the default layout.
    Patch(T* data, const Block& cells) : Patch({data, cells.nr, cells.nz}, cells) {}

    View<T> operator[](const Block& cells) const {
        return {&view(cells.first_r - first_r, cells.first_z - first_z), cells.nr, cells.nz,
                view.stride_r(), view.stride_z()};
    }

    View<T> view;
    Index first_r, first_z;
};

} // namespace axipoisson::mpi::internal
