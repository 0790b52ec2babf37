#pragma once

#include "mpi/layout.hpp"
#include "mpi/transfer.hpp"

namespace axipoisson::mpi::internal {

/// Takes boundary values from the blocks that touch each side to the slabs that do.
class SideValues {
  public:
    SideValues(Communicator& communicator, const Layout& layout, const Grid& grid,
               const Boundaries& kinds);

    /// Copies those of this rank's faces, and notes whether each side is one number.
    void take(const BoundaryValues& values, Ballot& ballot);

    /// Collective, once the ballot is counted. The values are right on the faces of this rank's
    /// block and slab. A side that is one number costs no message.
    BoundaryValues share(const Ballot& ballot);

  private:
    const Layout& layout_;
    SideData data_;
    std::vector<Transfer> transfers_; ///< for each side
};

} // namespace axipoisson::mpi::internal
