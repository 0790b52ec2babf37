#pragma once

#include <axipoisson/view.hpp>

namespace axipoisson::detail {

/// Between two views of one shape and any strides.
void copy_view(View<const double> from, View<double> to);

} // namespace axipoisson::detail
