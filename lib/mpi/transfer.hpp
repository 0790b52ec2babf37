// Moves cells between ranks.
#pragma once

#include "mpi/blocks.hpp"
#include "mpi/communicator.hpp"
#include "support/table.hpp"

namespace axipoisson::mpi::internal {

/// Some cells of ours, cut into a parcel for each other rank that has a claim on them. Every parcel
/// has a buffer in the default layout. The calls post messages; the caller waits for them.
class Parcels {
  public:
    Parcels(Communicator& communicator, const Block& cells, const Blocks& claims);

    /// The cells that this rank claims itself. They are in no parcel.
    const Block& kept() const { return kept_; }

    /// From and to an array of the cells. A parcel that is contiguous there skips its buffer.
    void send(const Patch<const double>& from) const;
    void expect(const Patch<double>& to) const;
    void unpack(const Patch<double>& to) const;

    struct Parcel {
        int rank;
        Block cells;
        double* buffer;
    };

  private:
    Communicator& communicator_;
    Block kept_;
    std::vector<Parcel> list_;
    Table buffers_;
};

/// Brings each rank the cells it wants from the ranks that have them.
class Transfer {
  public:
    Transfer(Communicator& communicator, const Blocks& have, const Blocks& want);

    /// Collective.
    void run(const Patch<const double>& from, const Patch<double>& to) const;

  private:
    Communicator& communicator_;
    Parcels outgoing_, incoming_;
};

} // namespace axipoisson::mpi::internal
