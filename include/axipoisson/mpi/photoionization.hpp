#pragma once

#include <axipoisson/mpi/solver.hpp>
#include <axipoisson/photoionization.hpp>

namespace axipoisson::mpi {

/// `axipoisson::Photoionization` on blocks, under the rules of `mpi::Solver`.
class AXIPOISSON_API Photoionization {
  public:
    Photoionization(MPI_Comm communicator, const Grid& grid, Block block,
                    const std::vector<PhotoionizationTerm>& terms, Boundaries boundaries = {},
                    Options options = {}, int order = 2);
    Photoionization(Photoionization&&) noexcept;
    Photoionization& operator=(Photoionization&&) noexcept;
    ~Photoionization();

    /// Both have the block's shape, and they may be the same view.
    void solve(View<const double> emission, View<double> rate);

    const Grid& grid() const;
    const Block& block() const;

  private:
    std::unique_ptr<internal::DistributedPipeline> pipeline_;
};

} // namespace axipoisson::mpi
