#include "corrections/contour.hpp"

#include "support/table.hpp"

#include <cmath>
#include <numbers>

namespace axipoisson::detail {

// In log y the singularities lie pi / 2 off the path, so the trapezoidal rule errs by
// exp(-pi^2 / step). Past the last of them the nodes spread out, and the tails die doubly
// exponentially: like sqrt(y) below, and like 1 / y above.
Contour make_contour(double low, double high, Index spare) {
    constexpr double longest_step = 0.29, margin = 2.5, lower_tail = 4.3, upper_tail = 3.7;
    const double from = std::log(low) - margin, to = std::log(high) + margin;
    const double span = to - from + lower_tail + upper_tail;
    const Index count = whole_lines(static_cast<Index>(span / longest_step) + 2 + spare) - spare;
    const double step = span / static_cast<double>(count - 1);
    Contour contour;
    for (Index node = 0; node < count; ++node) {
        const double x = from - lower_tail + static_cast<double>(node) * step;
        const double below = std::exp(from - x), above = std::exp(x - to);
        const double height = std::exp(x - below + above);
        contour.heights.push_back(height);
        contour.weights.push_back(step * height * (1 + below + above) / std::numbers::pi);
    }
    return contour;
}

} // namespace axipoisson::detail
