#pragma once

#include "bodies/dense/kernels.hpp"
#include "simd/loops.hpp"
#include "support/table.hpp"
#include "support/team.hpp"

#include <span>
#include <vector>

namespace axipoisson::detail {

/// A square system, solved by Gaussian elimination with row pivoting.
///
/// This is LAPACK's dgetrf2 in kind. But that is only as fast as the BLAS under it, and the
/// reference one, which most systems have, is ten times slower than the product here. Nor can it be
/// interrupted.
class DenseSystem {
  public:
    DenseSystem() = default;
    DenseSystem(Index size, InstructionSet set);

    Index size() const { return size_; }

    /// To be filled before `factor`.
    std::span<double> column(Index k) { return {matrix_[k], static_cast<std::size_t>(size_)}; }

    /// False if the matrix is singular.
    bool factor();

    /// From the right side to the solution.
    void solve(std::span<double> values) const;

  private:
    void transpose();
    bool factor_columns(Range columns);
    bool eliminate(Range columns);
    void solve_lower(Range rows, Range columns);
    void update(Range rows, Range columns, Range pivots);

    Index size_ = 0;
    const DenseKernels* kernels_ = nullptr;
    const Loops* loops_ = nullptr;
    Table matrix_;
    std::vector<Index> swaps_;
};

} // namespace axipoisson::detail
