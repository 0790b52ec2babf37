#pragma once

#include "mpi/transfer.hpp"
#include "operator/field_views.hpp"

namespace axipoisson::mpi::internal {

/// Moves the host's blocks to slabs of whole rows, and the results back. All calls are collective.
class Redistribution {
  public:
    /// A slab's source has `reach` more rows on either side, where the grid has them.
    Redistribution(Communicator& communicator, const Blocks& blocks, const Blocks& slabs,
                   Index reach);

    /// The slab's arrays. The potential takes the place of the source.
    Patch<double> source() { return patch_of(values_[0], wide_slab_); }
    View<double> values() {
        return source().in_rows({slab_.first_r, slab_.first_r + slab_.nr}).view;
    }
    FieldViews field() {
        return {{er_[0], slab_.nr + 1, slab_.nz}, {ez_[0], slab_.nr, slab_.nz + 1}};
    }

    void collect(View<const double> f);

    /// `to_field` may be null.
    void hand_back(View<double> phi, const FieldViews* to_field);

  private:
    Block block_, slab_, wide_slab_;
    Table values_, er_, ez_;
    Transfer source_, potential_, radial_, axial_;
};

} // namespace axipoisson::mpi::internal
