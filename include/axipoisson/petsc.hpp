// The C++ interface of the PETSc library. Every call that takes a problem is collective.
#pragma once

#include <axipoisson/mpi.hpp>

#include <petscksp.h>

namespace axipoisson::petsc {

/// What the x and y of a DMDA stand for.
enum class Order { r_z, z_r };

/// How the host has scaled the equation of each cell.
enum class Rows {
    pointwise, ///< As in `Problem`: the operator is near (laplacian - screening^2) / source_scale.
    times_volume ///< Multiplied by the cell's volume, which makes the operator symmetric.
};

struct Conventions {
    Order order = Order::r_z;
    Rows rows = Rows::pointwise;
};

/// Makes the solver of a problem, with zero boundary data, the preconditioner of a KSP. The DMDA
/// has one unknown for each cell of the grid. The KSP owns the solver from then on.
AXIPOISSON_API void set_preconditioner(KSP ksp, DM dm, const Problem& problem,
                                       Conventions conventions = {}, Options options = {});

/// The cells of a DMDA that this rank owns.
AXIPOISSON_API mpi::Block block_of(DM dm, Order order = Order::r_z);

/// Closes a host's operator on a free outer side.
class AXIPOISSON_API FreeBoundary {
  public:
    FreeBoundary(DM dm, const Problem& problem, Order order = Order::r_z, Options options = {});

    /// Collective. From a global vector of the DMDA to the ghost cells past this rank's part of the
    /// outer side: block().nz values. A rank that has no such part leaves `ghost` alone.
    void ghost_values(Vec phi, std::span<double> ghost, const BoundaryValues& values = {});

    const mpi::Block& block() const { return step_.block(); }

  private:
    mpi::FreeBoundary step_;
    Order order_;
    std::vector<double> last_row_;
};

} // namespace axipoisson::petsc
