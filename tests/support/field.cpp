#include "support/field.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace axipoisson::test {

namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

double magnitude(double value) {
    return std::isnan(value) ? infinity : std::abs(value);
}

} // namespace

Field::Field(View<const double> view) : Field(view.nr(), view.nz()) {
    copy(view, *this);
}

std::vector<double> Field::row(Index i) const {
    return {values.begin() + i * nz, values.begin() + (i + 1) * nz};
}

Field Field::part(Index rows, Index first_column, Index columns) const {
    return Field({values.data() + first_column, rows, columns, nz, 1});
}

void copy(View<const double> from, View<double> to) {
    for (Index i = 0; i < from.nr(); ++i)
        for (Index j = 0; j < from.nz(); ++j)
            to(i, j) = from(i, j);
}

Field sampled(const Grid& grid, const std::function<double(double, double)>& function) {
    Field field(grid.nr(), grid.nz());
    for (Index i = 0; i < grid.nr(); ++i)
        for (Index j = 0; j < grid.nz(); ++j)
            field(i, j) = function(grid.r(i), grid.z(j));
    return field;
}

double integral(const Grid& grid, const Field& field) {
    double sum = 0;
    for (Index i = 0; i < grid.nr(); ++i)
        for (Index j = 0; j < grid.nz(); ++j)
            sum += grid.cell_volume(i, j) * field(i, j);
    return sum;
}

double largest(std::span<const double> values) {
    double result = 0;
    for (const double value : values)
        result = std::max(result, magnitude(value));
    return result;
}

double largest_difference(std::span<const double> a, std::span<const double> b) {
    if (a.size() != b.size())
        return infinity;
    double result = 0;
    for (std::size_t k = 0; k < a.size(); ++k)
        result = std::max(result, magnitude(a[k] - b[k]));
    return result;
}

double relative_error(std::span<const double> actual, std::span<const double> expected) {
    const double difference = largest_difference(actual, expected);
    return difference == 0 ? 0 : magnitude(difference / largest(expected));
}

double relative_error(const Field& actual, const Field& expected) {
    return relative_error(actual.values, expected.values);
}

double Random::between(double low, double high) {
    // Knuth's 64-bit linear congruential generator; the top 53 bits are the good ones.
    state_ = state_ * 6364136223846793005U + 1442695040888963407U;
    return low + (high - low) * std::ldexp(static_cast<double>(state_ >> 11), -53);
}

std::vector<double> Random::values(Index count) {
    std::vector<double> result(count);
    for (double& value : result)
        value = between(-1, 1);
    return result;
}

Field Random::field(Index nr, Index nz) {
    Field result(nr, nz);
    result.values = values(nr * nz);
    return result;
}

} // namespace axipoisson::test
