#pragma once

#include "support/team.hpp"

#include <cstdlib>

namespace axipoisson::detail {

/// A view of a rectangle of the grid, indexed as the whole grid is.
template <class T> struct Patch {
    View<T> view;
    Index first_i = 0, first_j = 0;

    T& operator()(Index i, Index j) const { return view(i - first_i, j - first_j); }

    Range rows() const { return {first_i, first_i + view.nr()}; }
    Range columns() const { return {first_j, first_j + view.nz()}; }

    /// Whether neighbours along z lie closer in memory than neighbours along r.
    bool goes_by_rows() const {
        return view.nr() == 1 || std::abs(view.stride_z()) <= std::abs(view.stride_r());
    }

    /// The part in some of its rows.
    Patch in_rows(Range some) const {
        return {{view.data() + (some.first - first_i) * view.stride_r(), some.size(), view.nz(),
                 view.stride_r(), view.stride_z()},
                some.first,
                first_j};
    }

    /// The same values, with (i, j) called (0, 0).
    Patch counted_from(Index i, Index j) const { return {view, first_i - i, first_j - j}; }

    operator Patch<const T>() const requires(!std::is_const_v<T>) {
        return {view, first_i, first_j};
    }
};

inline bool any_nonzero(const double* values, Index count) {
    bool found = false;
    for (Index k = 0; k < count; ++k)
        found |= values[k] != 0;
    return found;
}

inline Range overlap_of(Range a, Range b) {
    const Index first = a.first > b.first ? a.first : b.first, end = a.end < b.end ? a.end : b.end;
    return {first, end > first ? end : first};
}

/// Calls visit(i, j) for a rectangle of a patch, in the order of its memory.
template <class T, class Visit>
void for_each_point(const Patch<T>& patch, Range rows, Range columns, const Visit& visit) {
    if (patch.goes_by_rows()) {
        for (Index i = rows.first; i < rows.end; ++i)
            for (Index j = columns.first; j < columns.end; ++j)
                visit(i, j);
    } else {
        for (Index j = columns.first; j < columns.end; ++j)
            for (Index i = rows.first; i < rows.end; ++i)
                visit(i, j);
    }
}

} // namespace axipoisson::detail
