#pragma once

#include "radial/kernels.hpp"
#include "support/team.hpp"

#include <algorithm>
#include <functional>
#include <vector>

namespace axipoisson::detail {

/// The processes that hold the rows inside and outside ours. Every call is collective.
class Neighbours {
  public:
    virtual ~Neighbours() = default;

    /// Our rows turn what comes in, x, into value + gain x for the next process. This replaces
    /// `value` with what comes in: zero at the start of the chain.
    virtual void pass_outward(const double* gain, double* value, Index count) = 0;
    virtual void pass_inward(const double* gain, double* value, Index count) = 0;

    /// Replaces each value with its sum over all processes.
    virtual void sum(double* values, Index count) = 0;

    /// Sends our first row inward and our last row outward, and receives in their place the rows
    /// next to them. A row with no neighbour stays as it is.
    virtual void swap_rows(double* first, double* last, Index count) = 0;
};

/// A few consecutive rows, which go through transform and sweep together while they are in cache.
struct Block : Range {
    Index index; ///< among all blocks of the partition
    Index slab;

    /// Whether every other row skips the transforms; see Reduction. The first and last are kept.
    bool reduced;

    /// The kept rows of a view of the block.
    template <class T> View<T> kept(View<T> rows) const {
        if (!reduced)
            return rows;
        return {rows.data(), size() / 2 + 1, rows.nz(), 2 * rows.stride_r(), rows.stride_z()};
    }
};

/// Where a block ends that takes the first of some rows, and whether it is reduced.
struct Cut {
    Index end;
    bool reduced;
};

inline Cut plain_cut(Range rows) {
    return {std::min(rows.first + block_rows, rows.end), false};
}

/// The rows of one process, cut into a slab for each thread, and each slab into blocks. The wall's
/// row is a block of its own, since its pivot does not follow from the one before.
struct Partition {
    Partition(Index nr, Range own_rows, Index threads, Neighbours* others,
              const std::function<Cut(Range)>& cut = plain_cut);

    Index slab_count() const { return std::ssize(slabs); }

    Range rows;
    Neighbours* neighbours; ///< null if these are all the rows
    std::vector<std::vector<Block>> slabs;
    Index block_count = 0;

    Range slab_rows(Index slab) const { return rows.piece(slab, slab_count()); }

    /// The block inward of this one in its slab, or else itself.
    const Block& before(const Block& block) const {
        const Index place = block.index - slabs[block.slab].front().index;
        return slabs[block.slab][place > 0 ? place - 1 : 0];
    }
};

} // namespace axipoisson::detail
