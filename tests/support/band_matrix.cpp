#include "support/band_matrix.hpp"

#include <algorithm>
#include <cstdlib>
#include <stdexcept>

extern "C" {
void dpbtrf_(const char* triangle, const int* size, const int* bandwidth, double* band,
             const int* band_stride, int* info, std::size_t triangle_length);
void dpbtrs_(const char* triangle, const int* size, const int* bandwidth, const int* columns,
             const double* band, const int* band_stride, double* right_side, const int* stride,
             int* info, std::size_t triangle_length);
}

namespace axipoisson::test {

BandMatrix::BandMatrix(Index size, const std::vector<Entry>& entries)
    : size_(static_cast<int>(size)) {
    for (const Entry& entry : entries)
        diagonals_ = std::max(diagonals_, static_cast<int>(std::abs(entry.row - entry.column)) + 1);
    factors_.resize(size * diagonals_);
    for (const auto& [row, column, value] : entries)
        factors_[std::min(row, column) * diagonals_ + std::abs(row - column)] += value;

    const int bandwidth = diagonals_ - 1;
    int info = 0;
    dpbtrf_("L", &size_, &bandwidth, factors_.data(), &diagonals_, &info, 1);
    if (info != 0)
        throw std::runtime_error("the reference matrix is not positive definite");
}

void BandMatrix::solve_in_place(std::vector<double>& right_side) const {
    const int bandwidth = diagonals_ - 1;
    const int columns = 1;
    int info = 0;
    dpbtrs_("L", &size_, &bandwidth, &columns, factors_.data(), &diagonals_, right_side.data(),
            &size_, &info, 1);
}

} // namespace axipoisson::test
