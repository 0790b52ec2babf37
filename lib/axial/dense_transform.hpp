#pragma once

#include "axial/kernels.hpp"
#include "axial/transform.hpp"

#include <vector>

namespace axipoisson::detail {

/// The eigenvectors of a short positive definite tridiagonal matrix, orthonormal under weights.
class DenseTransform final : public Transform {
  public:
    /// `links` are minus the entries beside the diagonal; the one at k joins points k - 1 and k.
    DenseTransform(std::vector<double> diagonal, const double* links, const double* weights,
                   InstructionSet set);

    void analyze(Rows rows, Table& work) const override { multiply(rows, by_point_, work); }
    void synthesize(Rows rows, Table& work) const override { multiply(rows, by_mode_, work); }
    Index work_size() const override { return size_; }

    /// They increase.
    const std::vector<double>& eigenvalues() const { return eigenvalues_; }

    /// The values of all modes at one point.
    const double* shapes_at(Index j) const { return by_point_[j]; }

  private:
    void multiply(Rows rows, const Table& matrix, Table& work) const;

    const AxialKernels& kernels_;
    Index size_;
    std::vector<double> eigenvalues_;
    Table by_point_, by_mode_;
};

} // namespace axipoisson::detail
