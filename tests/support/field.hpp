// Arrays for the tests, and seeded random numbers to fill them with.
#pragma once

#include <axipoisson/grid.hpp>
#include <axipoisson/view.hpp>

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

namespace axipoisson::test {

/// An array that owns its values, in the default layout.
struct Field {
    Field(Index rows, Index columns, double value = 0)
        : nr(rows), nz(columns), values(rows * columns, value) {}
    explicit Field(View<const double> view);

    double& operator()(Index i, Index j) { return values[i * nz + j]; }
    double operator()(Index i, Index j) const { return values[i * nz + j]; }
    operator View<double>() { return {values.data(), nr, nz}; }
    operator View<const double>() const { return {values.data(), nr, nz}; }
    bool operator==(const Field&) const = default;

    std::vector<double> row(Index i) const;

    /// Rows 0 to rows - 1 of the columns from `first_column` on.
    Field part(Index rows, Index first_column, Index columns) const;

    Index nr, nz;
    std::vector<double> values;
};

void copy(View<const double> from, View<double> to);

/// function(r, z) at the cell centres.
Field sampled(const Grid& grid, const std::function<double(double, double)>& function);

/// The sum of value times volume.
double integral(const Grid& grid, const Field& field);

/// The largest magnitude, and the largest difference. A NaN counts as infinite.
double largest(std::span<const double> values);
double largest_difference(std::span<const double> a, std::span<const double> b);

/// The largest difference over the largest expected value.
double relative_error(std::span<const double> actual, std::span<const double> expected);
double relative_error(const Field& actual, const Field& expected);

/// Gives the same numbers with every standard library, which std's distributions do not.
class Random {
  public:
    explicit Random(std::uint64_t seed) : state_(seed) {}

    double between(double low, double high);

    /// Values between -1 and 1.
    std::vector<double> values(Index count);
    Field field(Index nr, Index nz);

  private:
    std::uint64_t state_;
};

} // namespace axipoisson::test
