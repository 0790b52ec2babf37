#include "support/copy.hpp"

#include <algorithm>
#include <cstring>

namespace axipoisson::detail {

void copy_view(View<const double> from, View<double> to) {
    if (from.stride_z() == 1 && to.stride_z() == 1) {
        for (Index i = 0; i < to.nr(); ++i)
            std::memmove(&to(i, 0), &from(i, 0), to.nz() * sizeof(double));
        return;
    }
    // A transposition keeps a cache line of each row of a band in use.
    constexpr Index band = 32;
    for (Index first = 0; first < to.nr(); first += band)
        for (Index j = 0; j < to.nz(); ++j)
            for (Index i = first; i < std::min(first + band, to.nr()); ++i)
                to(i, j) = from(i, j);
}

} // namespace axipoisson::detail
