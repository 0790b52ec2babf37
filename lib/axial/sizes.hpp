// Which lengths transform well.
#pragma once

#include <axipoisson/view.hpp>

namespace axipoisson::detail {

/// Whether FFTW has a way for this length that does not allocate as it runs.
bool has_small_factors(Index length);

/// Whether a row's FFT is faster as four short ones, which stay in the first cache.
bool is_worth_splitting(Index nz);

/// The smallest length >= `least` that is a power of two times one of a few small odd numbers.
Index smooth_size(Index least);

} // namespace axipoisson::detail
