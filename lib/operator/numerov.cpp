#include "operator/numerov.hpp"

#include <algorithm>
#include <cmath>

namespace axipoisson::detail {

NumerovLink exact_link(double radius, double length, double m) {
    if (radius == 0)
        return link_to_the_axis(m);
    const double span = std::log1p(length / radius), growth = m * span;
    if (growth < 1e-9)
        return {1 / span, 0.5 * m * growth};
    return {m / std::sinh(std::min(growth, 300.0)), m * std::tanh(0.5 * growth)};
}

// For m = 0 this conductance makes the rows exact for r^4, and needs no exception on the axis.
NumerovLink numerov_link(double radius, double m) {
    const double face = radius + 0.5;
    return m == 0 ? NumerovLink{face - 1 / (12 * face), 0} : exact_link(radius, 1, m);
}

NumerovLink link_to_the_axis(double m) {
    return {0, m};
}

// The field on the axis is of fourth order only if the rows are exact for r^(m+2), up to m = 3.
// Past that, such weights would let T exceed 12 near the axis. There the rows are made exact for
// r^2, the response to a uniform source, so that T tends to 12 from below as m / r grows.
double numerov_weight(double radius, double m, NumerovLink inward, NumerovLink outward) {
    const double rise = 2 * radius + 1, fall = 2 * radius - 1; // of r^2, to the rows beside
    const double reaction = inward.reaction + outward.reaction;
    const double links = inward.conductance + outward.conductance;
    double weight = 0;
    if (m <= 3) {
        weight = ((outward.conductance + outward.reaction + m) * rise -
                  (inward.conductance + inward.reaction - m) * fall) /
                 (4 * (m + 1));
    } else {
        const double square = radius * radius;
        weight = (reaction * square - outward.conductance * rise + inward.conductance * fall) *
                 (1 + m * m / (12 * square)) / (m * m - 4);
    }
    return std::max(weight, least_weight(reaction + links, links));
}

double least_weight(double diagonal, double off_diagonals) {
    return (1 + 1e-9) * (diagonal + off_diagonals) / 12;
}

} // namespace axipoisson::detail
