#pragma once

#include <axipoisson/export.h>
#include <axipoisson/view.hpp>

#include <functional>
#include <memory>
#include <vector>

namespace axipoisson {

namespace detail {
class Shape;
}

/// The most dielectrics in one problem.
inline constexpr Index max_dielectrics = 256;

/// The largest relative permittivity. Its inverse is the smallest.
inline constexpr double max_permittivity = 1e9;

/// A body with a relative permittivity. Dielectrics may touch, but not overlap. An electrode
/// displaces any dielectric that it lies in.
class AXIPOISSON_API Dielectric {
  public:
    /// All r between two heights. A limit may be infinite.
    static Dielectric layer(double z_from, double z_to, double permittivity);

    /// All z between two radii. `r_from` = 0 makes a rod, and `r_to` may be infinite.
    static Dielectric tube(double r_from, double r_to, double permittivity);

    /// A ball centred on the axis.
    static Dielectric sphere(double z, double radius, double permittivity);

    /// A polygon in the (r, z) plane, turned about the axis, as for an `Electrode`.
    static Dielectric from_outline(const std::vector<double>& r, const std::vector<double>& z,
                                   double permittivity);

    /// function(r, z) < 0 inside, as for an `Electrode`.
    static Dielectric from_level_set(std::function<double(double, double)> function,
                                     double permittivity);

    double permittivity() const noexcept { return permittivity_; }

    /// Negative inside the body.
    double level_set(double r, double z) const;

    /// For the library's own use.
    const detail::Shape& shape() const;

  private:
    Dielectric(std::shared_ptr<const detail::Shape> shape, double permittivity);

    std::shared_ptr<const detail::Shape> shape_;
    double permittivity_;
};

} // namespace axipoisson
