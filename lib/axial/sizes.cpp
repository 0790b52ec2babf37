#include "axial/sizes.hpp"

#include "support/fail.hpp"

#include <axipoisson/grid.hpp>

#include <algorithm>

namespace axipoisson {
namespace detail {

namespace {

bool has_no_factor_above(Index largest, Index length) {
    for (Index factor = 2; factor <= largest; ++factor)
        while (length % factor == 0)
            length /= factor;
    return length == 1;
}

} // namespace

bool has_small_factors(Index length) {
    return has_no_factor_above(23, length);
}

Index quick_size_below(Index most) {
    Index half = most / 2;
    while (!has_no_factor_above(13, half))
        --half;
    return 2 * half;
}

Index smooth_size(Index least) {
    Index best = 2 * least;
    for (Index size : {1, 3, 5, 7, 9, 15, 25}) {
        while (size < least)
            size *= 2;
        best = std::min(best, size);
    }
    return best;
}

} // namespace detail

Index fast_size(Index nz) {
    detail::require_cell_count("nz", nz);
    // An even length takes one complex FFT of half the length.
    return nz == 1 ? 1 : 2 * detail::smooth_size((nz + 1) / 2);
}

} // namespace axipoisson
