#include "reduction/cross_term.hpp"

#include <algorithm>

namespace axipoisson::detail {

void CrossTerm::apply(const double* from, bool is_weighted, double* to) const {
    const Index size = matrix_.size;
    const auto value = [&](Index j) {
        j = (j + size) % size;
        return is_weighted ? from[j] / matrix_.weight[j] : from[j];
    };
    const auto set = [&](Index j) {
        const double own = value(j);
        const double outflow = matrix_.link[j] * (own - value(j - 1)) +
                               matrix_.link[j + 1] * (own - value(j + 1)) + matrix_.ground[j] * own;
        to[j] = combination_.radial * from[j] -
                combination_.cross * (is_weighted ? outflow : outflow / matrix_.weight[j]);
    };

    // Only the outermost columns have other weights and grounds than the rest.
    const Index edge = std::min(size, Index{2});
    for (Index j = 0; j < edge; ++j) {
        set(j);
        set(size - 1 - j);
    }
    if (size > 2 * edge)
        loops_.three_point(size - 2 * edge, combination_.radial,
                           -combination_.cross * matrix_.link[edge] / matrix_.weight[edge],
                           from + edge, to + edge);
}

} // namespace axipoisson::detail
