#pragma once

#include "support/patch.hpp"

namespace axipoisson::detail {

/// The field on the faces of some points: er has one row more, and ez one column more.
struct FieldViews {
    View<double> er, ez;
};

/// The same for the points of a patch, indexed as the whole grid's faces are.
struct FieldPatches {
    FieldPatches(const FieldViews& views, const Patch<double>& phi)
        : er{views.er, phi.first_i, phi.first_j}, ez{views.ez, phi.first_i, phi.first_j} {}

    Patch<double> er, ez;
};

} // namespace axipoisson::detail
