#pragma once

#include "harness/checks.hpp"
#include "harness/settings.hpp"

#include <vector>

namespace benchmark {

/// The Gaussian seed of Bagheri et al. (2018) between grounded plates, and its field by images.
class GaussianSeed {
  public:
    static constexpr double gap = 12.5e-3, height = 10e-3, width = 0.4e-3;

    /// Errors are taken on the faces of `region`, a uniform grid across the gap.
    explicit GaussianSeed(const ap::Grid& region);

    static double source(double r, double z);

    /// The largest error of a field component over the largest component, for a grid whose first
    /// rows are those of the region.
    double field_error(ConstView er, ConstView ez) const;

  private:
    struct Sample {
        Index i, j;
        double er, ez; ///< On the outer and the upper face of cell (i, j).
    };

    std::vector<Sample> samples_;
};

} // namespace benchmark
