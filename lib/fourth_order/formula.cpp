#include "fourth_order/formula.hpp"

#include <cmath>

namespace axipoisson::detail {
namespace {

// The first Taylor coefficients of a function about the formula's place.
using Cubic = std::array<double, 4>;

Cubic product(const Cubic& a, const Cubic& b) {
    Cubic result{};
    for (std::size_t i = 0; i < a.size(); ++i)
        for (std::size_t k = 0; i + k < a.size(); ++k)
            result[i + k] += a[i] * b[k];
    return result;
}

// Near the axis a mode is r^m times an even function, and so r^fraction times a smooth one.
double fraction_of_mode(const EvenLine& direction) {
    const double m = direction.azimuthal_mode;
    return direction.reaches_the_axis() ? m - std::floor(m) : 0;
}

bool mirrors_in_the_axis(const EvenLine& direction) {
    const double m = direction.azimuthal_mode;
    return direction.on_axis && (m == 0 || m >= 1);
}

// The value at a place is a sign times that of a stored point.
struct LineSample {
    double place;
    Index point;
    double sign;
};

using LineSamples = std::vector<LineSample>;

// Empty if a point within reach does not exist.
LineSamples centred_samples(const EvenLine& direction, const Window& window, double place) {
    const Range stored{std::max(window.available.first, Index{0}),
                       std::min(window.available.end, direction.size)};
    const double centre = place - direction.origin, reach = window.reach + 0.25;
    LineSamples samples;
    for (auto k = static_cast<Index>(std::ceil(centre - reach));
         static_cast<double>(k) < centre + reach; ++k) {
        const int outward = k < stored.first ? -1 : 1;
        LineSample sample{direction.place(k), k, 1};
        if (direction.low == Boundary::periodic) {
            const Index period = direction.unknowns.size();
            sample.point = (k % period + period) % period;
        } else if (k < stored.first && mirrors_in_the_axis(direction)) {
            const bool odd = std::fmod(std::floor(direction.azimuthal_mode), 2) == 1;
            sample.point = std::max(direction.on_nodes ? -k : -k - 1, stored.first);
            sample.sign = sample.place == 0 ? 0 : odd ? -1 : 1;
            if (sample.point >= stored.end)
                return {};
        } else if (!stored.contains(k)) {
            if (!direction.goes_on(outward))
                return {};
            sample.point = outward < 0 ? stored.first : stored.end - 1;
        }
        samples.push_back(sample);
    }
    return samples;
}

LineSamples one_sided_samples(const EvenLine& direction, const Window& window, double place) {
    const Range available = window.available;
    const Index count = std::min(window.one_sided, available.size());
    const bool low =
        2 * place < direction.place(available.first) + direction.place(available.end - 1);
    const Index first = low ? available.first : available.end - count;
    LineSamples samples;
    for (Index k = first; k < first + count; ++k) {
        const bool on_a_side = k < 0 || k == direction.size;
        samples.push_back({on_a_side ? direction.side(k < 0 ? -1 : 1) : direction.place(k), k, 1});
    }
    return samples;
}

} // namespace

Derivatives operator_at(const EvenLine& direction, double place) {
    if (!direction.is_radial)
        return {0, 0, -1, 0};
    if (place < 1e-6 && direction.azimuthal_mode == 0)
        return {0, 0, -2, 0};
    const double ratio = direction.azimuthal_mode / place;
    return {ratio * ratio, -1 / place, -1, 0};
}

Derivatives slope_of_operator_at(const EvenLine& direction, double place) {
    if (!direction.is_radial)
        return {0, 0, 0, -1};
    const double ratio = direction.azimuthal_mode / place, inverse = 1 / place;
    return {-2 * ratio * ratio * inverse, ratio * ratio + inverse * inverse, -inverse, -1};
}

Formula make_formula(const EvenLine& direction, const Window& window, double place,
                     const Derivatives& derivatives) {
    LineSamples samples =
        window.reach > 0 ? centred_samples(direction, window, place) : LineSamples{};
    if (samples.empty())
        samples = one_sided_samples(direction, window, place);

    // (r / place)^fraction
    const double fraction = fraction_of_mode(direction);
    Cubic power{1, 0, 0, 0};
    for (std::size_t k = 1; fraction > 0 && k < power.size(); ++k) {
        const auto degree = static_cast<double>(k);
        power[k] = power[k - 1] * (fraction + 1 - degree) / (degree * place);
    }

    Formula formula;
    bool exact_for_one = fraction == 0;
    for (const LineSample& sample : samples) {
        exact_for_one = exact_for_one && sample.sign == 1;
        if (sample.sign == 0 || (fraction > 0 && sample.place == 0))
            continue;
        Cubic lagrange = power;
        for (const LineSample& other : samples)
            if (const double gap = sample.place - other.place; &other != &sample)
                lagrange = product(lagrange, {(place - other.place) / gap, 1 / gap, 0, 0});
        double weight = derivatives[0] * lagrange[0] + derivatives[1] * lagrange[1] +
                        2 * derivatives[2] * lagrange[2] + 6 * derivatives[3] * lagrange[3];
        if (fraction > 0)
            weight *= std::pow(place / std::abs(sample.place), fraction);
        formula.point[formula.terms] = sample.point;
        formula.weight[formula.terms++] = sample.sign * weight;
        formula.of_one += sample.sign * weight;
    }
    if (exact_for_one)
        formula.of_one = derivatives[0];
    return formula;
}

} // namespace axipoisson::detail
