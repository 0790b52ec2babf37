#pragma once

#include <axipoisson/view.hpp>

#include <vector>

namespace axipoisson::detail {

/// A square matrix that is filled, factored once by LAPACK, and then solved with.
class DenseSystem {
  public:
    explicit DenseSystem(Index size);

    double& operator()(Index row, Index column) { return matrix_[column * size_ + row]; }

    /// False if the matrix is singular.
    bool factor();
    void solve(double* values) const;

  private:
    int size_;
    std::vector<double> matrix_;
    std::vector<int> swaps_;
};

} // namespace axipoisson::detail
