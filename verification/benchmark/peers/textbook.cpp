#include "peers/textbook.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <stdexcept>

extern "C" {
void dpttrf_(const int* n, double* d, double* e, int* info);
void dpttrs_(const int* n, const int* nrhs, const double* d, const double* e, double* b,
             const int* ldb, int* info);
}

namespace benchmark {
namespace {

using axipoisson::Index;

constexpr Index block_rows = 16;

/// An odd number of cache lines, so that a column does not fall into one set of the cache.
Index padded(Index doubles) {
    constexpr Index line = 8;
    return (((doubles + line - 1) / line) | 1) * line;
}

} // namespace

Textbook::Textbook(const axipoisson::Grid& grid)
    : nr_(static_cast<int>(grid.nr())), nz_(static_cast<int>(grid.nz())),
      block_storage_(aligned_array(block_rows * padded(nz_))),
      mode_storage_(aligned_array(padded(nr_) * nz_)),
      block_(block_storage_.get(), block_rows, nz_, padded(nz_), 1),
      modes_(mode_storage_.get(), nr_, nz_, 1, padded(nr_)) {
    const unsigned flags = FFTW_MEASURE | (nz_ % 2 == 0 ? 0 : FFTW_UNALIGNED);
    forward_.reset(fftw_plan_r2r_1d(nz_, &block_(0, 0), &block_(1, 0), FFTW_RODFT10, flags));
    inverse_.reset(fftw_plan_r2r_1d(nz_, &block_(0, 0), &block_(1, 0), FFTW_RODFT01,
                                    flags | FFTW_DESTROY_INPUT));

    const auto rows = radial_rows(grid);
    for (const auto& row : rows)
        row_scale_.push_back(-row.weight / (2.0 * nz_));

    diagonals_.reserve(static_cast<std::size_t>(grid.size()));
    subdiagonals_.reserve(static_cast<std::size_t>(grid.size()));
    for (int mode = 0; mode < nz_; ++mode) {
        const double kappa = 2 / grid.dz() * std::sin((mode + 1) * std::numbers::pi / (2.0 * nz_));
        const std::size_t first = diagonals_.size();
        for (const auto& row : rows) {
            diagonals_.push_back(row.inward + row.outward + row.weight * kappa * kappa);
            subdiagonals_.push_back(-row.outward);
        }
        diagonals_.back() += rows.back().outward;
        int info = 0;
        dpttrf_(&nr_, &diagonals_[first], &subdiagonals_[first], &info);
        if (info != 0)
            throw std::runtime_error("dpttrf failed in the textbook pipeline");
    }
}

// The forward plan preserves its input.
void Textbook::transform_block(axipoisson::View<const double> f, Index first, Index count) {
    for (Index k = 0; k < count; ++k)
        fftw_execute_r2r(forward_.get(), const_cast<double*>(&f(first + k, 0)), &block_(k, 0));
    const double* scale = row_scale_.data() + first;
    for (Index mode = 0; mode < nz_; ++mode) {
        double* column = &modes_(first, mode);
        for (Index k = 0; k < count; ++k)
            column[k] = scale[k] * block_(k, mode);
    }
}

void Textbook::restore_block(axipoisson::View<double> phi, Index first, Index count) {
    for (Index mode = 0; mode < nz_; ++mode) {
        const double* column = &modes_(first, mode);
        for (Index k = 0; k < count; ++k)
            block_(k, mode) = column[k];
    }
    for (Index k = 0; k < count; ++k)
        fftw_execute_r2r(inverse_.get(), &block_(k, 0), &phi(first + k, 0));
}

void Textbook::solve(axipoisson::View<const double> f, axipoisson::View<double> phi) {
    for (Index first = 0; first < nr_; first += block_rows)
        transform_block(f, first, std::min(block_rows, nr_ - first));

    const int one = 1;
    int info = 0;
    for (Index mode = 0; mode < nz_; ++mode)
        dpttrs_(&nr_, &one, diagonals_.data() + mode * nr_, subdiagonals_.data() + mode * nr_,
                &modes_(0, mode), &nr_, &info);

    for (Index first = 0; first < nr_; first += block_rows)
        restore_block(phi, first, std::min(block_rows, nr_ - first));
}

} // namespace benchmark
