#pragma once

#include <axipoisson/view.hpp>

namespace axipoisson::detail {

/// The field on the faces of some points: er has one row more, and ez one column more.
struct FieldViews {
    View<double> er, ez;
};

} // namespace axipoisson::detail
