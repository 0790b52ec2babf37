#include "support/fail.hpp"

#include <axipoisson/electrode.hpp>

#include <algorithm>
#include <cmath>

namespace axipoisson {

Electrode::Electrode(std::function<double(double, double)> function)
    : function_(std::move(function)) {}

Electrode Electrode::sphere(double z, double radius) {
    detail::require_finite("z", z);
    return rod(z, z, radius);
}

Electrode Electrode::rod(double z_from, double z_to, double radius) {
    detail::require_finite("z_from", z_from);
    detail::require_finite("z_to", z_to);
    detail::require_positive("radius", radius);
    return Electrode(
        [low = std::min(z_from, z_to), high = std::max(z_from, z_to), radius](double r, double z) {
            const double beyond = z - std::clamp(z, low, high);
            return std::sqrt(r * r + beyond * beyond) - radius;
        });
}

Electrode Electrode::from_level_set(std::function<double(double, double)> function) {
    if (!function)
        detail::fail("function is empty, but must be a level set of (r, z), negative inside");
    return Electrode(std::move(function));
}

} // namespace axipoisson
