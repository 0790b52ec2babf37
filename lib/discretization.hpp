#pragma once

#include "axial/transform.hpp"
#include "radial/partition.hpp"
#include "radial/stencil.hpp"
#include "reduction/reduction.hpp"
#include "strategy.hpp"

#include <axipoisson/grid.hpp>

#include <optional>

namespace axipoisson::detail {

/// What one slab's thread works in.
struct Scratch {
    Table tile; ///< the rows of one block, once make_tiles has been called
    AxialTransform::Workspace transform;
};

/// All that the equations of one solver share.
struct Discretization {
    Discretization(Grid cells, const Boundaries& sides, const Options& choices, Range rows,
                   Neighbours* neighbours, const Strategy& strategy);
    Discretization(const Discretization&) = delete;
    Discretization& operator=(const Discretization&) = delete;

    const Modes& modes() const { return transform.modes(); }

    /// For solves that look at a solution before it is final.
    void make_tiles();

    /// Calls work(block, scratch) on each slab's thread, for its blocks from the axis out.
    template <class Work> void outward(const Work& work) {
        for_each_member(partition.slab_count(), [&](Index slab) {
            for (const Block& block : partition.slabs[slab])
                work(block, scratch[slab]);
        });
    }

    /// The same from the wall in.
    template <class Work> void inward(const Work& work) {
        for_each_member(partition.slab_count(), [&](Index slab) {
            const auto& blocks = partition.slabs[slab];
            for (std::size_t place = blocks.size(); place-- > 0;)
                work(blocks[place], scratch[slab]);
        });
    }

    Grid grid;
    Boundaries kinds;
    Options options;
    RadialStencil stencil;
    AxialTransform transform;
    std::optional<Reduction> reduction;
    Partition partition;
    std::vector<Scratch> scratch;

  private:
    std::optional<Reduction> reduction_for(const Strategy& strategy) const;
    Cut cut(const Strategy& strategy, Range rows) const;
};

} // namespace axipoisson::detail
