#pragma once

#include <axipoisson/mpi/solver.hpp>

#include <span>

namespace axipoisson::mpi {

/// `axipoisson::FreeBoundary` on blocks, under the rules of `mpi::Solver`.
///
/// Arrays hold one value for each of the block's faces on the outer side. Those of a rank that has
/// no such face are not touched, but it takes part in every call.
class AXIPOISSON_API FreeBoundary {
  public:
    FreeBoundary(MPI_Comm communicator, const Problem& problem, Block block, Options options = {});
    FreeBoundary(FreeBoundary&&) noexcept;
    FreeBoundary& operator=(FreeBoundary&&) noexcept;
    ~FreeBoundary();

    void wall_values(std::span<const double> wall_derivative, std::span<double> wall,
                     const BoundaryValues& values = {});
    void ghost_values(std::span<const double> last_row, std::span<double> ghost,
                      const BoundaryValues& values = {});

    const Grid& grid() const;
    const Block& block() const;

  private:
    class Step;
    std::unique_ptr<Step> step_;
};

} // namespace axipoisson::mpi
