// A solve's results, and how far they are from a reference.
#pragma once

#include "support/array.hpp"

#include <axipoisson/axipoisson.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace verification {

namespace ap = axipoisson;
using std::numbers::pi;

struct Solution {
    Array phi, er, ez;
    ap::Report report = {};
};

inline Solution solve(const ap::Problem& problem, const Array& source,
                      const ap::BoundaryValues& values = {}) {
    const Index nr = source.nr(), nz = source.nz();
    Solution solution{Array(nr, nz), Array(nr + 1, nz), Array(nr, nz + 1)};
    solution.report =
        ap::Solver(problem).solve_field(source, solution.phi, solution.er, solution.ez, values);
    return solution;
}

/// The largest error over the largest expected value. A NaN is never dropped.
class LargestError {
  public:
    void add(double value, double expected) {
        const double error = std::abs(value - expected);
        if (std::isnan(error) || error > error_)
            error_ = error;
        scale_ = std::max(scale_, std::abs(expected));
    }
    double relative() const { return error_ / scale_; }

  private:
    double error_ = 0, scale_ = 0;
};

/// Over the rows of `values`; the reference may have more.
inline double largest_error(const Array& values, const Array& reference) {
    LargestError error;
    for (Index i = 0; i < values.nr(); ++i)
        for (Index j = 0; j < values.nz(); ++j)
            error.add(values(i, j), reference(i, j));
    return error.relative();
}

/// Relative, in the plain l2 norm over the rows of `values`; the reference may have more.
inline double l2_error(const Array& values, const Array& reference) {
    double error = 0, scale = 0;
    for (Index i = 0; i < values.nr(); ++i)
        for (Index j = 0; j < values.nz(); ++j) {
            error += std::pow(values(i, j) - reference(i, j), 2);
            scale += std::pow(reference(i, j), 2);
        }
    return std::sqrt(error / scale);
}

/// The integral over the grid's volume.
inline double integral(const ap::Grid& grid, const Array& values) {
    double sum = 0;
    for (Index i = 0; i < grid.nr(); ++i)
        for (Index j = 0; j < grid.nz(); ++j)
            sum += grid.volume(i) * values(i, j);
    return sum;
}

} // namespace verification
