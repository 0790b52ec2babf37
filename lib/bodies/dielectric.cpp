#include "bodies/geometry/shape.hpp"
#include "support/fail.hpp"

#include <axipoisson/dielectric.hpp>

namespace axipoisson {

Dielectric::Dielectric(std::shared_ptr<const detail::Shape> shape, double permittivity)
    : shape_(std::move(shape)), permittivity_(permittivity) {
    detail::require_positive("permittivity", permittivity);
    if (permittivity < 1 / max_permittivity || permittivity > max_permittivity)
        detail::fail("permittivity is ", permittivity, ", but must lie between ",
                     1 / max_permittivity, " and ", max_permittivity,
                     "; it is relative, and a conductor is an electrode");
}

Dielectric Dielectric::layer(double z_from, double z_to, double permittivity) {
    return {detail::make_band(detail::Direction::z, z_from, z_to), permittivity};
}

Dielectric Dielectric::tube(double r_from, double r_to, double permittivity) {
    return {detail::make_band(detail::Direction::r, r_from, r_to), permittivity};
}

Dielectric Dielectric::sphere(double z, double radius, double permittivity) {
    detail::require_finite("z", z);
    return {detail::make_rod(z, z, radius), permittivity};
}

Dielectric Dielectric::from_outline(const std::vector<double>& r, const std::vector<double>& z,
                                    double permittivity) {
    return {detail::make_outline(r, z), permittivity};
}

Dielectric Dielectric::from_level_set(std::function<double(double, double)> function,
                                      double permittivity) {
    return {detail::make_level_set(std::move(function)), permittivity};
}

double Dielectric::level_set(double r, double z) const {
    return shape().level({r, z});
}

const detail::Shape& Dielectric::shape() const {
    if (!shape_)
        detail::fail("this dielectric was moved from; use the one it was moved to");
    return *shape_;
}

} // namespace axipoisson
