#pragma once

#include "mpi/layout.hpp"

namespace axipoisson::mpi::internal {

/// Takes boundary values from the blocks that touch each side to all ranks.
class SharedValues {
  public:
    SharedValues(const Layout& layout, const Grid& grid) : layout_(layout), data_(grid) {}

    /// Copies those of this rank's faces, and notes whether each side is one number.
    void take(const BoundaryValues& values, Ballot& ballot);

    /// Collective, once the ballot is counted. A side that is one number costs no message.
    BoundaryValues share(const Communicator& communicator, const Ballot& ballot);

  private:
    const Layout& layout_;
    SideValues data_;
};

} // namespace axipoisson::mpi::internal
