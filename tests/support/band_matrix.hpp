#pragma once

#include <axipoisson/view.hpp>

#include <vector>

namespace axipoisson::test {

/// A symmetric positive definite matrix, factored by LAPACK's banded Cholesky method.
class BandMatrix {
  public:
    /// Entries at the same place add up. One of each symmetric pair is given.
    struct Entry {
        Index row, column;
        double value;
    };

    BandMatrix(Index size, const std::vector<Entry>& entries);

    void solve_in_place(std::vector<double>& right_side) const;

  private:
    int size_, diagonals_ = 1;
    std::vector<double> factors_;
};

} // namespace axipoisson::test
