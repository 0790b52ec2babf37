// Which lengths transform well.
#pragma once

#include <axipoisson/view.hpp>

namespace axipoisson::detail {

/// Whether FFTW has a way for this length that does not allocate as it runs.
bool has_small_factors(Index length);

/// The largest length <= `most` whose real transform is quick. `most` is at least 2.
Index quick_size_below(Index most);

/// The smallest length >= `least` that is a power of two times one of a few small odd numbers.
Index smooth_size(Index least);

} // namespace axipoisson::detail
