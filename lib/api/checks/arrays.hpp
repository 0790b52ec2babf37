// Checks of a solve's arrays.
#pragma once

#include <axipoisson/grid.hpp>
#include <axipoisson/view.hpp>

namespace axipoisson::detail {

struct NamedView {
    const char* name;
    View<const double> view;
};

/// How many points an array must have, and of which kind.
struct Extent {
    Index nr, nz;
    bool on_nodes = false;
};

inline Extent extent_of(const Grid& grid) {
    return {grid.nr(), grid.nz(), grid.on_nodes()};
}

/// The source and the result.
void check_arrays(NamedView source, NamedView result, Extent extent);

/// The field's arrays, once the other two have passed.
void check_field_arrays(View<const double> f, View<const double> phi, View<const double> er,
                        View<const double> ez, Extent extent);

/// Names the first cell that is not finite. The view begins at cell (first_i, first_j) of the grid.
void check_finite(NamedView source, Index first_i, Index first_j);

[[noreturn]] void fail_for_overflow(const char* result);

} // namespace axipoisson::detail
