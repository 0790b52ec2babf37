#pragma once

#include "field.hpp"
#include "mpi/layout.hpp"
#include "mpi/transfer.hpp"

namespace axipoisson::mpi::internal {

/// Takes E = -grad phi on a block that is no slab of rows. It needs one line of cells from past
/// each side, where sending er and ez back would double the traffic of a solve.
class BlockField {
  public:
    BlockField(Communicator& communicator, const Layout& layout, const Grid& grid,
               const Boundaries& kinds, int threads);

    /// Collective. The last slab's rank knows `wall_derivative`, dphi/dr on a free outer side.
    /// False if the field overflows.
    bool take(View<const double> phi, const FieldViews& field, const BoundaryValues& values,
              const double* wall_derivative);

  private:
    Block halo_of(const Block& block, Side side) const;
    bool inside(View<const double> phi, const FieldViews& field) const;
    bool border(Side side, View<const double> phi, const FieldViews& field,
                const Profile& data) const;

    const Layout& layout_;
    const Grid& grid_;
    Boundaries kinds_;
    int threads_;
    std::vector<double> inverse_distance_; ///< of the centres beside each radial face of the block
    std::vector<Transfer> halo_transfers_; ///< for each side
    Transfer wall_transfer_;
    SideData halos_;
    std::vector<double> wall_derivative_;
};

} // namespace axipoisson::mpi::internal
