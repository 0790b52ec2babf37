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

/// The most electrodes in one problem.
inline constexpr Index max_electrodes = 256;

/// The most cells whose equations the electrodes and bounded dielectrics of one problem may change.
inline constexpr Index max_surface_points = 16384;

/// A conductor inside the domain. Its potential, or its flux if it floats, is given at each solve.
class AXIPOISSON_API Electrode {
  public:
    /// A ball centred on the axis.
    static Electrode sphere(double z, double radius);

    /// All points within `radius` of the axis between `z_from` and `z_to`.
    static Electrode rod(double z_from, double z_to, double radius);

    /// A polygon in the (r, z) plane, turned about the axis. It may run either way round, repeat
    /// its first point and have edges on the axis, but not cross itself or have r < 0.
    static Electrode from_outline(const std::vector<double>& r, const std::vector<double>& z);

    /// function(r, z) < 0 inside; it need not be a distance. A solver calls it only from its
    /// constructor, on the calling thread, at points of the domain; what it throws passes through.
    static Electrode from_level_set(std::function<double(double, double)> function);

    /// The same shape, connected to nothing. Its entry in `BoundaryValues::electrodes` is its flux,
    /// charge / epsilon_0, and the solve finds its potential.
    [[nodiscard]] Electrode floating() const;

    bool is_floating() const noexcept { return floating_; }

    /// Negative inside the metal.
    double level_set(double r, double z) const;

    /// For the library's own use.
    const detail::Shape& shape() const;

  private:
    explicit Electrode(std::shared_ptr<const detail::Shape> shape);

    std::shared_ptr<const detail::Shape> shape_;
    bool floating_ = false;
};

} // namespace axipoisson
