// Whether views share memory: exactly, for any strides, and without allocating.
#pragma once

#include <axipoisson/solver3d.hpp>

namespace axipoisson::detail {

/// Whether any byte belongs to both.
bool overlap(View<const double> a, View<const double> b);
bool overlap(View3d<const double> a, View3d<const double> b);

/// Whether two cells of one view are the same element.
bool overlaps_itself(View<const double> view);
bool overlaps_itself(View3d<const double> view);

/// Whether two views of one shape put every cell at the same element.
bool coincide(View<const double> a, View<const double> b);
bool coincide(View3d<const double> a, View3d<const double> b);

} // namespace axipoisson::detail
