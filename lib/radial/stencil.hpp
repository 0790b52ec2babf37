#pragma once

#include <axipoisson/boundary.hpp>
#include <axipoisson/grid.hpp>

#include <vector>

namespace axipoisson::detail {

/// A wall's condition, as the drop 1 - ghost / last of the homogeneous problem.
inline constexpr double grounded_drop = 2, insulating_drop = 0;

/// The radial equation of one mode, times r dr so that it is symmetric, and with dz as the unit:
///
///     c[i] (u[i] - u[i-1]) + c[i+1] (u[i] - u[i+1]) + mu v[i] u[i] = source[i]
///
/// where mu = (kappa^2 + screening^2) dz^2, u[-1] = 0 and u[nr] = (1 - drop) u[nr-1].
struct RadialStencil {
    RadialStencil(const Grid& grid, Boundary inner);

    Index nr;
    std::vector<double> conductance;      ///< c: a face's radius over the distance that it bridges
    std::vector<double> volume;           ///< v = r dr / dz^2
    std::vector<double> inverse_distance; ///< between the centres on either side of an inner face
    double wall_width;                    ///< the width of the last cell, over dz

    /// The wall's radius, counted in cells as wide as the last.
    double wall_conductance() const { return conductance.back(); }
};

} // namespace axipoisson::detail
