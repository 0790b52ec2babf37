#include "mpi/redistribution.hpp"

namespace axipoisson::mpi::internal {
namespace {

// The faces of each block across a direction. If `once`, one that two blocks share is the outer
// one's.
Blocks faces_of(Blocks blocks, bool radial, bool once) {
    Index last = 0;
    for (const Block& block : blocks)
        last = std::max(last, block.first_r + block.nr);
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
                               const Blocks& slabs)
    : block_(blocks[communicator.rank()]), slab_(slabs[communicator.rank()]),
      values_(array_for(slab_.size())), er_(array_for(slab_.size() + slab_.nz)),
      ez_(array_for(slab_.size() + slab_.nr)), source_(communicator, blocks, slabs),
      potential_(communicator, slabs, blocks),
      radial_(communicator, faces_of(slabs, true, true), faces_of(blocks, true, false)),
      axial_(communicator, faces_of(slabs, false, true), faces_of(blocks, false, false)) {}

void Redistribution::collect(View<const double> f) {
    source_.run(patch_of(f, block_), patch_of(values(), slab_));
}

void Redistribution::hand_back(View<double> phi, const FieldViews* to_field) {
    potential_.run(patch_of(values(), slab_), patch_of(phi, block_));
    if (to_field == nullptr)
        return;
    radial_.run(patch_of(field().er, slab_), patch_of(to_field->er, block_));
    axial_.run(patch_of(field().ez, slab_), patch_of(to_field->ez, block_));
}

} // namespace axipoisson::mpi::internal
