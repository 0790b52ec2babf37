#pragma once

#include "mpi/communicator.hpp"
#include "radial/slabs.hpp"
#include "support/table.hpp"

namespace axipoisson::mpi::internal {

/// Ranks in a row: those that have slabs from the axis out, or those of a cut from the bottom up.
class Chain final : public detail::Neighbours {
  public:
    explicit Chain(Communicator ranks) : ranks_(std::move(ranks)) {}

    int size() const { return ranks_.size(); }
    Communicator& ranks() { return ranks_; }

    /// Makes room for calls with up to `count` values.
    void reserve(Index count);

    void pass_outward(const double* gain, double* value, Index count) override;
    void pass_inward(const double* gain, double* value, Index count) override;
    void sum(double* values, Index count) override;

  private:
    void scan(int direction, const double* gain, double* value, Index count);

    Communicator ranks_;
    detail::Row held_, received_; ///< each a map: its values, then its gains
};

} // namespace axipoisson::mpi::internal
