#pragma once

#include <axipoisson/view.hpp>

#include <vector>

namespace axipoisson::detail {

/// Nodes z = i height on the imaginary axis.
struct Contour {
    std::vector<double> heights, weights;
};

/// A rule for h(T) = (1 / pi) Re int h(iy) (T - iy)^-1 dy from 0 to infinity, exact to round-off if
/// the integrand's poles and branch points are real and of a size from `low` to `high`, or zero.
/// With `spare` more, the nodes fill whole cache lines.
Contour make_contour(double low, double high, Index spare);

} // namespace axipoisson::detail
