#pragma once

#include <axipoisson/export.h>
#include <axipoisson/view.hpp>

#include <functional>

namespace axipoisson {

/// The most electrodes in one problem.
inline constexpr Index max_electrodes = 256;

/// The most cells that may border on the electrodes of one problem.
inline constexpr Index max_surface_points = 16384;

/// The shape of a conductor inside the domain. Its potential is given at each solve.
class AXIPOISSON_API Electrode {
  public:
    /// A ball centred on the axis.
    static Electrode sphere(double z, double radius);

    /// All points within `radius` of the axis between `z_from` and `z_to`.
    static Electrode rod(double z_from, double z_to, double radius);

    /// function(r, z) < 0 inside; it need not be a distance. A solver calls it only from its
    /// constructor, on the calling thread, at points of the domain; what it throws passes through.
    static Electrode from_level_set(std::function<double(double, double)> function);

    /// Negative inside the metal.
    double level_set(double r, double z) const { return function_(r, z); }

  private:
    explicit Electrode(std::function<double(double, double)> function);

    std::function<double(double, double)> function_;
};

} // namespace axipoisson
