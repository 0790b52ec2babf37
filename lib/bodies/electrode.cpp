#include "bodies/geometry/shape.hpp"
#include "support/fail.hpp"

#include <axipoisson/electrode.hpp>

namespace axipoisson {

Electrode::Electrode(std::shared_ptr<const detail::Shape> shape) : shape_(std::move(shape)) {}

Electrode Electrode::sphere(double z, double radius) {
    detail::require_finite("z", z);
    return rod(z, z, radius);
}

Electrode Electrode::rod(double z_from, double z_to, double radius) {
    return Electrode(detail::make_rod(z_from, z_to, radius));
}

Electrode Electrode::from_outline(const std::vector<double>& r, const std::vector<double>& z) {
    return Electrode(detail::make_outline(r, z));
}

Electrode Electrode::from_level_set(std::function<double(double, double)> function) {
    return Electrode(detail::make_level_set(std::move(function)));
}

Electrode Electrode::floating() const {
    Electrode copy = *this;
    copy.floating_ = true;
    return copy;
}

double Electrode::level_set(double r, double z) const {
    return shape().level({r, z});
}

const detail::Shape& Electrode::shape() const {
    if (!shape_)
        detail::fail("this electrode was moved from; use the one it was moved to");
    return *shape_;
}

} // namespace axipoisson
