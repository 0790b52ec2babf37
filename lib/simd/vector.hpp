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

/// Asks for `count` doubles from base[offset] on, which need not exist.
template <Index count> inline void prefetch_lines(const double* base, Index offset) {
    const auto address = reinterpret_cast<std::uintptr_t>(base) +
                         sizeof(double) * static_cast<std::uintptr_t>(offset);
    for (std::uintptr_t byte = 0; byte < count * sizeof(double); byte += 64)
        __builtin_prefetch(reinterpret_cast<const void*>(address + byte));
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

} // namespace
} // namespace axipoisson::detail
