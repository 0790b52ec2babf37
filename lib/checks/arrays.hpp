// Checks of a solve's arrays.
#pragma once

#include <axipoisson/view.hpp>

namespace axipoisson::detail {

struct NamedView {
    const char* name;
    View<const double> view;
};

/// The source and the result, both nr x nz.
void check_arrays(NamedView source, NamedView result, Index nr, Index nz);

/// The field's arrays, once the other two have passed.
void check_field_arrays(View<const double> f, View<const double> phi, View<const double> er,
                        View<const double> ez, Index nr, Index nz);

/// Names the first cell that is not finite. The view begins at cell (first_i, first_j) of the grid.
void check_finite(NamedView source, Index first_i, Index first_j);

[[noreturn]] void fail_for_overflow(const char* result);

} // namespace axipoisson::detail
