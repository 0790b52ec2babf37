#pragma once

#include "radial/partition.hpp"
#include "radial/stencil.hpp"

namespace axipoisson::detail {

/// The constant mode of a problem whose level nothing fixes. The sweep solves it with a grounded
/// wall. Taking the mean off its source leaves no flux through that wall, and both that change and
/// the shift to zero mean follow from two sums over the source.
class SingularMode {
  public:
    explicit SingularMode(const RadialStencil& stencil);

    /// Notes the source of row i, averaged along z. Any thread may note its own rows.
    void note(Index i, double source) { sources_[i] = source; }

    /// Sets what to add to each row, and returns the density that was added to the source.
    double settle(const Partition& partition, std::vector<double>& row_offsets) const;

  private:
    std::vector<double> sources_;
    std::vector<double> uniform_; ///< the grounded solution for a unit density
    double volume_ = 0, uniform_mean_ = 0;
};

} // namespace axipoisson::detail
