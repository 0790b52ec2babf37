#pragma once

#include "support/memory.hpp"

#include <axipoisson/view.hpp>

#include <memory>

namespace axipoisson::detail {

/// The doubles in a cache line, and in the widest vector.
inline constexpr Index line_length = 8;

constexpr Index whole_lines(Index count) {
    return (count + line_length - 1) / line_length * line_length;
}

/// Some rows of a table, or the same stretch of each.
struct Rows {
    double* first;
    Index stride, count;

    double* operator[](Index row) const { return first + row * stride; }
    Rows from_column(Index j) const { return {first + j, stride, count}; }
    Rows part(Index first_row, Index rows) const { return {(*this)[first_row], stride, rows}; }
};

inline Rows one_row(double* values) {
    return {values, 0, 1};
}

/// Rows of doubles that start as zeros. Each begins on a cache line, and they lie an odd number of
/// lines apart, so that a column spreads over all the cache's sets.
class Table {
  public:
    /// Leaves the zeroing to `clear`, so that the thread that will use a row touches it first.
    struct Untouched {};

    Table() = default;
    Table(Index rows, Index columns);
    Table(Index rows, Index columns, Untouched);

    void clear(Index first_row, Index end_row);

    double* operator[](Index row) { return data_.get() + row * stride_; }
    const double* operator[](Index row) const { return data_.get() + row * stride_; }
    Index stride() const { return stride_; }
    Rows rows(Index first, Index count) { return {(*this)[first], stride_, count}; }

  private:
    struct Release {
        void operator()(double* data) const;
    };

    Index stride_ = 0;
    std::unique_ptr<double, Release> data_;
};

/// A table of one row.
class Row {
  public:
    Row() = default;
    explicit Row(Index size) : table_(1, size) {}

    void clear() { table_.clear(0, 1); }

    double* data() { return table_[0]; }
    const double* data() const { return table_[0]; }
    double& operator[](Index k) { return data()[k]; }
    double operator[](Index k) const { return data()[k]; }

  private:
    Table table_;
};

} // namespace axipoisson::detail
