#pragma once

#include <axipoisson/grid.hpp>
#include <axipoisson/view.hpp>

#include <cstddef>
#include <span>
#include <vector>

namespace verification {

using axipoisson::Index;

/// A two-dimensional array of zeros, z contiguous, that converts to a `View`.
class Array {
  public:
    Array(Index nr, Index nz) : values_(static_cast<std::size_t>(nr * nz)), nr_(nr), nz_(nz) {}

    /// One value for each cell.
    explicit Array(const axipoisson::Grid& grid) : Array(grid.nr(), grid.nz()) {}

    double& operator()(Index i, Index j) { return values_.data()[i * nz_ + j]; }
    double operator()(Index i, Index j) const { return values_.data()[i * nz_ + j]; }

    operator axipoisson::View<double>() { return {values_.data(), nr_, nz_}; }
    operator axipoisson::View<const double>() const { return {values_.data(), nr_, nz_}; }

    std::span<double> values() { return values_; }
    std::span<const double> values() const { return values_; }
    Index nr() const { return nr_; }
    Index nz() const { return nz_; }

  private:
    std::vector<double> values_;
    Index nr_, nz_;
};

/// function(r, z) at the cell centres.
template <class Function> Array sample(const axipoisson::Grid& grid, const Function& function) {
    Array array(grid);
    for (Index i = 0; i < grid.nr(); ++i)
        for (Index j = 0; j < grid.nz(); ++j)
            array(i, j) = function(grid.r(i), grid.z(j));
    return array;
}

} // namespace verification
