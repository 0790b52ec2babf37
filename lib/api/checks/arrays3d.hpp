// Checks of the arrays and the data of a solve in three dimensions.
#pragma once

#include "azimuthal/modes.hpp"

namespace axipoisson::detail {

/// `field` may be null.
void check_arrays(const Grid& grid, Index n_theta, View3d<const double> f, View3d<const double> phi,
                  const FieldViews3d* field);

/// Names the first point that is not finite.
void check_finite(View3d<const double> f);

/// The shape and the values of a side's data, or of the surface charge. `per` is as for
/// `check_count`.
void check_data(const char* name, const Profile3d& data, Index n_theta, Index length,
                const char* per);

} // namespace axipoisson::detail
