#include "mpi/redistribution.hpp"

namespace axipoisson::mpi::internal {
namespace {

Index row_count(const Blocks& blocks) {
    Index count = 0;
    for (const Block& block : blocks)
        count = std::max(count, block.first_r + block.nr);
    return count;
}

Blocks widened(Blocks slabs, Index reach) {
    const Index rows = row_count(slabs);
    for (Block& slab : slabs)
        if (!slab.empty())
            slab = intersection({slab.first_r - reach, 0, slab.nr + 2 * reach, slab.nz},
                                {0, 0, rows, slab.nz});
    return slabs;
}

// The faces of each block across a direction. If `once`, one that two blocks share is the outer
// one's.
Blocks faces_of(Blocks blocks, bool radial, bool once) {
    const Index last = row_count(blocks);
    for (Block& block : blocks)
        if (!block.empty() && !(once && radial && block.first_r + block.nr < last))
            ++(radial ? block.nr : block.nz);
    return blocks;
}

// The field's arrays take up no page unless a solve asks for it.
Table array_for(Index count) {
    require_memory(static_cast<double>(count));
    return {1, count, Table::Untouched{}};
}

} // namespace

Redistribution::Redistribution(Communicator& communicator, const Blocks& blocks,
                               const Blocks& slabs, Index reach)
    : block_(blocks[communicator.rank()]), slab_(slabs[communicator.rank()]),
      wide_slab_(widened(slabs, reach)[communicator.rank()]), values_(array_for(wide_slab_.size())),
      er_(array_for(slab_.size() + slab_.nz)), ez_(array_for(slab_.size() + slab_.nr)),
      source_(communicator, blocks, widened(slabs, reach)), potential_(communicator, slabs, blocks),
      radial_(communicator, faces_of(slabs, true, true), faces_of(blocks, true, false)),
      axial_(communicator, faces_of(slabs, false, true), faces_of(blocks, false, false)) {}

void Redistribution::collect(View<const double> f) {
    source_.run(patch_of(f, block_), source());
}

void Redistribution::hand_back(View<double> phi, const FieldViews* to_field) {
    potential_.run(patch_of(values(), slab_), patch_of(phi, block_));
    if (to_field == nullptr)
        return;
    radial_.run(patch_of(field().er, slab_), patch_of(to_field->er, block_));
    axial_.run(patch_of(field().ez, slab_), patch_of(to_field->ez, block_));
}

} // namespace axipoisson::mpi::internal
