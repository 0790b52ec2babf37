#pragma once

#include "mpi/transfer.hpp"
#include "operator/field_views.hpp"
#include "operator/operator.hpp"

namespace axipoisson::mpi::internal {

/// Takes E = -grad phi on the faces between this rank's piece and others, for which it needs one
/// line of points from each neighbour.
class SharedFaces {
  public:
    SharedFaces(Communicator& communicator, const Blocks& pieces, const Operator& equations);

    /// Collective. False on overflow.
    bool take(const Patch<const double>& phi, const FieldViews& field);

  private:
    Block halo_of(const Block& piece, Side side) const;

    const Operator& equations_;
    Block own_;
    std::vector<Transfer> transfers_; // for each side
    std::vector<double> halo_;
};

} // namespace axipoisson::mpi::internal
