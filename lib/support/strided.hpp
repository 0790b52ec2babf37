// Moves a block of rows between a view whose rows are not contiguous and a table.
#pragma once

#include <axipoisson/view.hpp>

namespace axipoisson::detail {

/// Whether the transforms can work on the view's rows where they lie.
template <class T> bool has_contiguous_rows(View<T> view) {
    return view.stride_z() == 1 || view.nz() == 1;
}

/// Rows first <= i < first + count of a view.
template <class T> View<T> rows_of(View<T> view, Index first, Index count) {
    return {view.data() + first * view.stride_r(), count, view.nz(), view.stride_r(),
            view.stride_z()};
}

/// `table` has the other view's shape, and a stride of 1 along z.
void gather(View<const double> from, View<double> table);
void scatter(View<const double> table, View<double> to);

} // namespace axipoisson::detail
