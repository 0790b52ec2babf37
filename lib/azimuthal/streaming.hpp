// Moving arrays that are too large for any cache, in stretches too short for the processor to
// foresee.
#pragma once

#include <axipoisson/view.hpp>

#include <cstdint>
#include <cstring>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

namespace axipoisson::detail {

/// The values of two neighbouring columns.
using Pair = double __attribute__((vector_size(2 * sizeof(double))));

inline Pair load_pair(const double* from) {
    Pair pair;
    std::memcpy(&pair, from, sizeof pair);
    return pair;
}

inline void store_pair(double* to, Pair pair) {
    std::memcpy(to, &pair, sizeof pair);
}

/// Stores to an aligned address without first reading its line from memory. Other threads see the
/// values after `finish_streaming`.
inline void stream_pair(double* to, Pair pair) {
#ifdef __SSE2__
    _mm_stream_pd(to, pair);
#else
    store_pair(to, pair);
#endif
}

inline void finish_streaming() {
#ifdef __SSE2__
    _mm_sfence();
#endif
}

inline void stream_row(const double* from, Index count, double* to) {
    Index j = 0;
    if (count > 0 && reinterpret_cast<std::uintptr_t>(to) % sizeof(Pair) != 0)
        to[j++] = from[0];
    for (; j + 2 <= count; j += 2)
        stream_pair(to + j, load_pair(from + j));
    if (j < count)
        to[j] = from[j];
}

/// Asks for a line in the second cache.
inline void fetch_ahead(const double* line) {
    __builtin_prefetch(line, 0, 2);
}

} // namespace axipoisson::detail
