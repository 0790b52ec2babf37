#include "axial/dense_transform.hpp"

#include "support/fail.hpp"
#include "support/floating_point.hpp"
#include "support/interrupt.hpp"
#include "support/lapack.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace axipoisson::detail {

// On graded cells the eigenvalues span many decades. dpteqr finds even the least to full precision.
DenseTransform::DenseTransform(std::vector<double> diagonal, const double* links,
                               const double* weights, InstructionSet set)
    : kernels_(kernels_for<AxialKernels>(set)), size_(std::ssize(diagonal)),
      eigenvalues_(std::move(diagonal)), by_point_(size_, size_), by_mode_(size_, size_) {
    std::vector<double> beside(size_), vectors(size_ * size_), work(4 * size_);
    for (Index j = 0; j < size_; ++j) {
        eigenvalues_[j] /= weights[j];
        if (j > 0)
            beside[j - 1] = -links[j] / (std::sqrt(weights[j - 1]) * std::sqrt(weights[j]));
    }
    poll_interrupt();
    const int size = static_cast<int>(size_);
    int info = 0;
    {
        const HostFloatingPoint host;
        dpteqr_("I", &size, eigenvalues_.data(), beside.data(), vectors.data(), &size, work.data(),
                &info, 1);
    }
    if (info != 0)
        fail("the spacings and permittivities along z differ too much for double precision; grade "
             "them more gently");

    std::reverse(eigenvalues_.begin(), eigenvalues_.end());
    for (Index m = 0; m < size_; ++m)
        for (Index j = 0; j < size_; ++j)
            by_mode_[m][j] = by_point_[j][m] =
                vectors[(size_ - 1 - m) * size_ + j] / std::sqrt(weights[j]);
}

void DenseTransform::multiply(Rows rows, const Table& matrix, Table& work) const {
    for (Index first = 0; first < rows.count; first += dense_batch) {
        // A short batch repeats its last row.
        const Index count = std::min(dense_batch, rows.count - first);
        std::array<const double*, dense_batch> in{};
        std::array<double*, dense_batch> out{};
        for (Index k = 0; k < dense_batch; ++k) {
            in[k] = rows[first + std::min(k, count - 1)];
            out[k] = work[k];
        }
        kernels_.multiply_rows(in.data(), size_, matrix[0], matrix.stride(), out.data());
        for (Index k = 0; k < count; ++k)
            std::copy_n(work[k], size_, rows[first + k]);
    }
}

} // namespace axipoisson::detail
