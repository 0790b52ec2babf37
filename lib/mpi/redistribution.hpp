#pragma once

#include "mpi/layout.hpp"
#include "mpi/transfer.hpp"
#include "pipeline.hpp"

namespace axipoisson::mpi::internal {

/// Lends the pipeline a slab of whole rows, made of the host's blocks.
///
/// The slab is never put together in memory. The pipeline reads a few rows at a time from the
/// parcels of other ranks and from the host's own array, and writes them back the same way.
class Redistribution final : public RowPieces {
  public:
    Redistribution(Communicator& communicator, const Layout& layout)
        : communicator_(communicator), layout_(layout),
          of_block_(communicator, layout.block(), layout.slabs),
          of_slab_(communicator, layout.slab(), layout.blocks) {}

    /// Collective: before the pipeline takes its source, and after it has given its solution.
    void collect(View<const double> f, View<double> phi) {
        source_ = {f, layout_.block()};
        result_ = {phi, layout_.block()};
        of_slab_.expect();
        of_block_.send(source_);
        communicator_.wait();
    }

    void hand_back() const {
        of_block_.expect(result_);
        of_slab_.send();
        communicator_.wait();
        of_block_.unpack(result_);
    }

    void read(Range rows, View<double> tile) const override {
        const Patch<double> to(tile, cells_of(rows));
        for_each_piece(rows, source_, [&](const Block& cells, View<const double> piece) {
            copy(piece, to[cells]);
        });
    }

    void write(Range rows, View<const double> tile) const override {
        const Patch<const double> from(tile, cells_of(rows));
        for_each_piece(rows, result_,
                       [&](const Block& cells, View<double> piece) { copy(from[cells], piece); });
    }

  private:
    Block cells_of(Range rows) const { return {rows.first, 0, rows.size(), layout_.whole.nz}; }

    template <class T, class Visit>
    void for_each_piece(Range rows, const Patch<T>& own, const Visit& visit) const {
        const auto visit_part = [&](const Patch<T>& patch, const Block& held) {
            if (const Block cells = intersection(held, cells_of(rows)); !cells.empty())
                visit(cells, patch[cells]);
        };
        visit_part(own, of_slab_.kept());
        for (const Parcels::Parcel& parcel : of_slab_.list())
            visit_part({parcel.buffer, parcel.cells}, parcel.cells);
    }

    Communicator& communicator_;
    const Layout& layout_;
    Parcels of_block_, of_slab_;
    Patch<const double> source_{nullptr, {}};
    Patch<double> result_{nullptr, {}};
};

} // namespace axipoisson::mpi::internal
