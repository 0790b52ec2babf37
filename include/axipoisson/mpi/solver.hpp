#pragma once

#include <axipoisson/boundary.hpp>
#include <axipoisson/export.h>
#include <axipoisson/mpi/block.hpp>
#include <axipoisson/options.hpp>
#include <axipoisson/problem.hpp>
#include <axipoisson/report.hpp>

#include <mpi.h>

#include <memory>

namespace axipoisson::mpi {

namespace internal {
class DistributedPipeline;
}

/// Solves one problem whose cells are spread over the ranks of a communicator.
///
/// The constructor, the solves and the destructor are collective. What one rank gets wrong is
/// thrown on all of them, as the same error.
class AXIPOISSON_API Solver {
  public:
    /// Every rank passes the same problem, that of the whole grid, and its own block. Free ends,
    /// electrodes and RadialSolver::lapack are refused.
    Solver(MPI_Comm communicator, const Problem& problem, Block block, Options options = {});
    Solver(Solver&&) noexcept;
    Solver& operator=(Solver&&) noexcept;
    ~Solver();

    /// f and phi have the block's shape. A rank gives the values of the sides that its block
    /// touches: one number, one for each of its own faces, or one for each face of the whole side.
    Report solve(View<const double> f, View<double> phi, const BoundaryValues& values = {});

    /// Also gives E on all the block's faces: er has one row more, and ez one column more.
    Report solve_field(View<const double> f, View<double> phi, View<double> er, View<double> ez,
                       const BoundaryValues& values = {});

    const Grid& grid() const;
    const Block& block() const;

  private:
    std::unique_ptr<internal::DistributedPipeline> pipeline_;
};

} // namespace axipoisson::mpi
