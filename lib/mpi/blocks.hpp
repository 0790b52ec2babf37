// The geometry of blocks. All cells are counted in the whole grid.
#pragma once

#include "operator/sides.hpp"
#include "support/patch.hpp"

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

template <class T> Patch<T> patch_of(View<T> view, const Block& cells) {
    return {view, cells.first_r, cells.first_z};
}

/// An array in the default layout.
template <class T> Patch<T> patch_of(T* data, const Block& cells) {
    return patch_of(View<T>(data, cells.nr, cells.nz), cells);
}

template <class T> View<T> part_of(const Patch<T>& patch, const Block& cells) {
    return {&patch(cells.first_r, cells.first_z), cells.nr, cells.nz, patch.view.stride_r(),
            patch.view.stride_z()};
}

} // namespace axipoisson::mpi::internal
