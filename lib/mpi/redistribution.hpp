#pragma once

#include "mpi/transfer.hpp"
#include "operator/field_views.hpp"

namespace axipoisson::mpi::internal {

/// Moves the host's blocks to slabs of whole rows, and the results back. All calls are collective.
class Redistribution {
  public:
    Redistribution(Communicator& communicator, const Blocks& blocks, const Blocks& slabs);

    /// The slab's arrays. The potential takes the place of the source.
    View<double> values() { return {values_[0], slab_.nr, slab_.nz}; }
    FieldViews field() {
        return {{er_[0], slab_.nr + 1, slab_.nz}, {ez_[0], slab_.nr, slab_.nz + 1}};
    }

    void collect(View<const double> f);

    /// `to_field` may be null.
    void hand_back(View<double> phi, const FieldViews* to_field);

  private:
    Block block_, slab_;
    Table values_, er_, ez_;
    Transfer source_, potential_, radial_, axial_;
};

} // namespace axipoisson::mpi::internal
