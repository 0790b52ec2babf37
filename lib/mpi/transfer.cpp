#include "mpi/transfer.hpp"

#include "support/copy.hpp"

namespace axipoisson::mpi::internal {
namespace {

bool is_contiguous(View<const double> view) {
    return view.stride_z() == 1 && (view.nr() == 1 || view.stride_r() == view.nz());
}

View<double> buffer_of(const Parcels::Parcel& parcel) {
    return {parcel.buffer, parcel.cells.nr, parcel.cells.nz};
}

} // namespace

// Each rank begins with the one after it, so that they do not all address the same rank at once.
Parcels::Parcels(Communicator& communicator, const Block& cells, const Blocks& claims)
    : communicator_(communicator), kept_(intersection(cells, claims[communicator.rank()])) {
    Index total = 0;
    for (Index step = 1; step < communicator.size(); ++step) {
        const int rank = static_cast<int>((communicator.rank() + step) % communicator.size());
        if (const Block part = intersection(cells, claims[rank]); !part.empty()) {
            list_.push_back({rank, part, nullptr});
            communicator.reserve(part.size());
            total += whole_lines(part.size());
        }
    }
    // A buffer that is always skipped never takes up a page.
    require_memory(static_cast<double>(total));
    buffers_ = Table(1, total, Table::Untouched{});
    double* next = buffers_[0];
    for (Parcel& parcel : list_) {
        parcel.buffer = next;
        next += whole_lines(parcel.cells.size());
    }
}

void Parcels::send(const Patch<const double>& from) const {
    for (const Parcel& parcel : list_) {
        const View<const double> part = part_of(from, parcel.cells);
        if (!is_contiguous(part))
            copy_view(part, buffer_of(parcel));
        communicator_.send(is_contiguous(part) ? part.data() : parcel.buffer, parcel.cells.size(),
                           parcel.rank);
    }
}

void Parcels::expect(const Patch<double>& to) const {
    for (const Parcel& parcel : list_) {
        const View<double> part = part_of(to, parcel.cells);
        communicator_.receive(is_contiguous(part) ? part.data() : parcel.buffer,
                              parcel.cells.size(), parcel.rank);
    }
}

void Parcels::unpack(const Patch<double>& to) const {
    for (const Parcel& parcel : list_)
        if (const View<double> part = part_of(to, parcel.cells); !is_contiguous(part))
            copy_view(buffer_of(parcel), part);
}

Transfer::Transfer(Communicator& communicator, const Blocks& have, const Blocks& want)
    : communicator_(communicator), outgoing_(communicator, have[communicator.rank()], want),
      incoming_(communicator, want[communicator.rank()], have) {}

void Transfer::run(const Patch<const double>& from, const Patch<double>& to) const {
    incoming_.expect(to);
    outgoing_.send(from);
    if (const Block& kept = outgoing_.kept(); !kept.empty())
        copy_view(part_of(from, kept), part_of(to, kept));
    communicator_.wait();
    incoming_.unpack(to);
}

} // namespace axipoisson::mpi::internal
