// Vectors for the kernels, from the compiler's vector extension.
//
// A kernel file must define no function with external linkage but its table, and call no inline
// function from elsewhere: the linker could hand that copy, with its wider instructions, to all.
#pragma once

#include "simd/dispatch.hpp"

#include <axipoisson/view.hpp>

#include <cstdint>
#include <utility>

#ifndef AXIPOISSON_TARGET
#define AXIPOISSON_TARGET Baseline
#endif

namespace axipoisson::detail {
namespace { // NOLINT(cert-dcl59-cpp, google-build-namespaces): each target needs its own copy

using Target = AXIPOISSON_TARGET;
constexpr Index lanes = std::is_same_v<Target, Avx512> ? 8 : std::is_same_v<Target, Avx2> ? 4 : 2;
using Vector = double __attribute__((vector_size(lanes * sizeof(double))));

/// V is a Vector or a double, so that a loop and its remainder share one body.
template <class V> constexpr Index width = sizeof(V) / sizeof(double);

template <class V = Vector> inline V load(const double* from) {
    V value;
    __builtin_memcpy(&value, from, sizeof value);
    return value;
}

template <class V> inline void store(double* to, V value) {
    __builtin_memcpy(to, &value, sizeof value);
}

inline double total(double value) {
    return value;
}

inline double total(Vector parts) {
    double sum = 0;
    for (Index lane = 0; lane < lanes; ++lane)
        sum += parts[lane];
    return sum;
}

/// a b + c, with one rounding where the processor can. Of two products in a sum the compiler would
/// fuse either, so this says which: the one whose factor the next step waits for.
template <class Factor> inline Vector chained(Vector a, Factor b, Vector c) {
#ifdef __FMA__
    asm("" : "+v"(c));
#endif
    return a * b + c;
}

/// Makes the compiler load a value once, where it would read it again for every product.
inline Vector in_register(Vector value) {
#ifdef __FMA__
    asm volatile("" : "+v"(value));
#endif
    return value;
}

/// Asks for the line of base[offset], which need not exist, in the second cache.
inline void prefetch_line(const double* base, Index offset) {
    const auto address = reinterpret_cast<std::uintptr_t>(base) +
                         sizeof(double) * static_cast<std::uintptr_t>(offset);
    __builtin_prefetch(reinterpret_cast<const void*>(address), 0, 2);
}

/// Calls step(V{}, k) for whole vectors from k = 0 up, then for the single elements that remain.
template <class Step> inline void for_each_lane(Index count, const Step& step) {
    Index k = 0;
    for (; k + lanes <= count; k += lanes)
        step(Vector{}, k);
    for (; k < count; ++k)
        step(0.0, k);
}

template <class Source, Index... Lane>
inline Vector pick(Vector a, Vector b, std::integer_sequence<Index, Lane...>) {
#ifdef __clang__
    return __builtin_shufflevector(a, b, Source{}(Lane)...);
#else
    using Mask = long long __attribute__((vector_size(sizeof(Vector))));
    return __builtin_shuffle(a, b, Mask{Source{}(Lane)...});
#endif
}

/// Lane k of the result is element source(k) of a and b laid end to end.
template <class Source> inline Vector pick(Vector a, Vector b, Source) {
    return pick<Source>(a, b, std::make_integer_sequence<Index, lanes>{});
}

inline double reversed(double value) {
    return value;
}

inline Vector reversed(Vector value) {
    return pick(value, value, [](Index lane) { return lanes - 1 - lane; });
}

/// Lane k is the element k places before `from`.
template <class V> inline V load_falling(const double* from) {
    return reversed(load<V>(from - width<V> + 1));
}

template <class V> inline void store_falling(double* to, V value) {
    store(to - width<V> + 1, reversed(value));
}

/// Transposes a square of `lanes` vectors, by swapping ever larger blocks across its diagonal.
template <Index block = 1> [[gnu::always_inline]] inline void transpose(Vector* square) {
    if constexpr (block < lanes) {
#pragma GCC unroll 8
        for (Index row = 0; row < lanes; ++row)
            if ((row & block) == 0) {
                const Vector upper = square[row], lower = square[row + block];
                square[row] = pick(upper, lower, [](Index lane) {
                    return (lane & block) == 0 ? lane : lanes + lane - block;
                });
                square[row + block] = pick(upper, lower, [](Index lane) {
                    return (lane & block) == 0 ? lane + block : lanes + lane;
                });
            }
        transpose<2 * block>(square);
    }
}

} // namespace
} // namespace axipoisson::detail
