#pragma once

#include <axipoisson/boundary.hpp>
#include <axipoisson/dielectric.hpp>
#include <axipoisson/electrode.hpp>
#include <axipoisson/grid.hpp>

#include <vector>

namespace axipoisson {

/// The highest azimuthal mode.
inline constexpr double max_azimuthal_mode = 1e6;

/// The most steps that a free inner side may stand from the axis, in the grid's first spacing.
inline constexpr Index max_steps_to_the_axis = Index{1} << 20;

/// laplacian(phi) - screening^2 phi = source_scale f, and all that stays fixed between solves.
struct Problem {
    Grid grid;
    Boundaries boundaries = {};
    double screening = 0;
    double source_scale = 1; ///< -1 / epsilon_0 if f is a charge density.
    std::vector<Electrode> electrodes = {};
    double azimuthal_mode = 0; ///< m, any real number from 0 up: adds -m^2 phi / r^2.

    /// With these, laplacian(phi) stands for div(epsilon grad phi).
    std::vector<Dielectric> dielectrics = {};

    /// 2 or 4: the power of the spacing by which errors fall. Order 4 needs equal spacing, no
    /// bodies, and a smooth source that is given by its values at the grid's points.
    int order = 2;
};

} // namespace axipoisson
