#include "bodies/dense/dense_system.hpp"

#include "support/interrupt.hpp"

#include <algorithm>
#include <cmath>

namespace axipoisson::detail {
namespace {

constexpr Index narrowest = 8;

Index middle_of(Range range) {
    return range.first + whole_lines(range.size() / 2);
}

} // namespace

DenseSystem::DenseSystem(Index size, InstructionSet set)
    : size_(size), kernels_(&kernels_for<DenseKernels>(set)), loops_(&kernels_for<Loops>(set)),
      swaps_(size) {
    require_memory(static_cast<double>(size) * static_cast<double>(size));
    matrix_ = Table(size, size, Table::Untouched{});
}

bool DenseSystem::factor() {
    transpose();
    return factor_columns({0, size_});
}

void DenseSystem::transpose() {
    for (Index first_i = 0; first_i < size_; first_i += line_length) {
        poll_interrupt();
        for (Index j = 0; j < std::min(first_i + line_length, size_); ++j)
            for (Index i = std::max(first_i, j + 1); i < std::min(first_i + line_length, size_);
                 ++i)
                std::swap(matrix_[i][j], matrix_[j][i]);
    }
}

bool DenseSystem::factor_columns(Range columns) {
    if (columns.size() <= narrowest)
        return eliminate(columns);
    const Range left{columns.first, middle_of(columns)}, right{left.end, columns.end};
    if (!factor_columns(left))
        return false;
    solve_lower(left, right);
    update({left.end, size_}, right, left);
    return factor_columns(right);
}

bool DenseSystem::eliminate(Range columns) {
    for (Index k = columns.first; k < columns.end; ++k) {
        Index pivot = k;
        for (Index i = k + 1; i < size_; ++i)
            if (std::abs(matrix_[i][k]) > std::abs(matrix_[pivot][k]))
                pivot = i;
        if (!std::isnormal(matrix_[pivot][k]))
            return false;
        swaps_[k] = pivot;
        if (pivot != k)
            std::swap_ranges(matrix_[k], matrix_[k] + size_, matrix_[pivot]);
        const double inverse = 1 / matrix_[k][k];
        for (Index i = k + 1; i < size_; ++i) {
            const double multiplier = matrix_[i][k] *= inverse;
            for (Index j = k + 1; j < columns.end; ++j)
                matrix_[i][j] -= multiplier * matrix_[k][j];
        }
    }
    return true;
}

void DenseSystem::solve_lower(Range rows, Range columns) {
    if (rows.size() <= narrowest) {
        for (Index i = rows.first + 1; i < rows.end; ++i)
            update({i, i + 1}, columns, {rows.first, i});
        return;
    }
    const Range upper{rows.first, middle_of(rows)}, lower{upper.end, rows.end};
    solve_lower(upper, columns);
    update(lower, columns, upper);
    solve_lower(lower, columns);
}

void DenseSystem::update(Range rows, Range columns, Range pivots) {
    constexpr Index rows_between_polls = 240;
    for (Index i = rows.first; i < rows.end; i += rows_between_polls) {
        poll_interrupt();
        kernels_->subtract_product(std::min(rows_between_polls, rows.end - i), columns.size(),
                                   pivots.size(), matrix_[i] + pivots.first,
                                   matrix_[pivots.first] + columns.first,
                                   matrix_[i] + columns.first, matrix_.stride());
    }
}

void DenseSystem::solve(std::span<double> values) const {
    for (Index k = 0; k < size_; ++k)
        std::swap(values[k], values[swaps_[k]]);
    for (Index i = 1; i < size_; ++i)
        values[i] -= loops_->dot(i, matrix_[i], values.data(), 1);
    for (Index i = size_ - 1; i >= 0; --i)
        values[i] =
            (values[i] - loops_->dot(size_ - 1 - i, matrix_[i] + i + 1, values.data() + i + 1, 1)) /
            matrix_[i][i];
}

} // namespace axipoisson::detail
