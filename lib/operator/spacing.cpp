#include "operator/spacing.hpp"

#include "support/team.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace axipoisson::detail {
namespace {

// How far a coordinate may lie from its place, if it was computed in this precision.
template <class Real> double rounding_of(const std::vector<double>& coordinates) {
    const double largest = std::max(std::abs(coordinates.front()), std::abs(coordinates.back()));
    return 2 * static_cast<double>(std::numeric_limits<Real>::epsilon()) * largest;
}

bool is_single_precision(double value) {
    return std::abs(value) <= static_cast<double>(std::numeric_limits<float>::max()) &&
           static_cast<double>(static_cast<float>(value)) == value;
}

double mean_step(const std::vector<double>& coordinates, Range steps) {
    return (coordinates[steps.end] - coordinates[steps.first]) / static_cast<double>(steps.size());
}

double even_place(const std::vector<double>& coordinates, Range steps, Index k) {
    return coordinates[steps.first] +
           static_cast<double>(k - steps.first) * mean_step(coordinates, steps);
}

// The longest stretch from step `first` on whose steps could be equal. Rounding that is a good part
// of a step cannot be told from a design, such as that of whole numbers far from the origin.
Range equal_stretch(const std::vector<double>& coordinates, Index first, double rounding) {
    double least = coordinates[first + 1] - coordinates[first], most = least;
    Index end = first + 1;
    for (; end + 1 < std::ssize(coordinates); ++end) {
        const double step = coordinates[end + 1] - coordinates[end];
        least = std::min(least, step);
        most = std::max(most, step);
        if (most - least > std::min(2 * rounding, 0.3 * least))
            break;
    }
    return {first, end};
}

} // namespace

std::vector<double> steps_between(const std::vector<double>& coordinates) {
    std::vector<double> steps(coordinates.size() - 1);
    const double rounding = rounding_of<double>(coordinates);
    for (Index first = 0; first < std::ssize(steps);) {
        const Range stretch = equal_stretch(coordinates, first, rounding);
        std::fill_n(steps.begin() + first, stretch.size(), mean_step(coordinates, stretch));
        first = stretch.end;
    }
    return steps;
}

bool remove_rounding(std::vector<double>& coordinates) {
    const Index count = std::ssize(coordinates) - 1;
    if (std::all_of(coordinates.begin(), coordinates.end(), is_single_precision)) {
        const double rounding = rounding_of<float>(coordinates);
        for (Index first = 0; first < count;) {
            // Steps that creep up, each within rounding of the others, are a design too.
            const Range stretch = equal_stretch(coordinates, first, rounding);
            bool straight = stretch.size() >= std::min(count, Index{8});
            for (Index k = first + 1; straight && k < stretch.end; ++k)
                straight =
                    std::abs(coordinates[k] - even_place(coordinates, stretch, k)) <= rounding;
            for (Index k = first + 1; straight && k < stretch.end; ++k)
                coordinates[k] = even_place(coordinates, stretch, k);
            first = stretch.end;
        }
    }
    return equal_stretch(coordinates, 0, rounding_of<double>(coordinates)).end == count;
}

} // namespace axipoisson::detail
