// A solver's surfaces and their fields, for the C interface.
#pragma once

#include "conversion.hpp"

#include <axipoisson/surface.hpp>

namespace axipoisson::c {

inline void describe(const Surface& surface, axipoisson_surface* points) {
    required(points, "points") = {
        surface.size(),          surface.r.data(),    surface.z.data(),   surface.normal_r.data(),
        surface.normal_z.data(), surface.area.data(), surface.body.data()};
}

/// `found` has a column for each point, if the last solve gave a field.
inline void copy_field(View<const double> found, Index rows, const Surface& surface,
                       View<double> field) {
    if (field.nr() != rows || field.nz() != surface.size()) {
        throw Error("field has room for " + std::to_string(field.nr()) + " x " +
                    std::to_string(field.nz()) + " values; it must have " + std::to_string(rows) +
                    " x " + std::to_string(surface.size()) + ", one for each point at each angle");
    }
    if (surface.size() == 0) {
        return;
    }
    required(field.data(), "field");
    if (found.nz() != surface.size()) {
        throw Error("the last solve gave no field; call solve_field first");
    }
    for (Index k = 0; k < rows; ++k) {
        for (Index point = 0; point < surface.size(); ++point) {
            field(k, point) = found(k, point);
        }
    }
}

} // namespace axipoisson::c
