// Vectors of complex numbers, and their way to and from interleaved memory.
#pragma once

#include "simd/vector.hpp"

namespace axipoisson::detail {
namespace { // NOLINT(cert-dcl59-cpp, google-build-namespaces): see vector.hpp

template <class V> struct Complex { V re, im; };

template <class V> inline Complex<V> operator+(Complex<V> a, Complex<V> b) {
    return {a.re + b.re, a.im + b.im};
}

template <class V> inline Complex<V> operator-(Complex<V> a, Complex<V> b) {
    return {a.re - b.re, a.im - b.im};
}

template <class V> inline Complex<V> operator*(Complex<V> a, Complex<V> b) {
    return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

template <class V> inline Complex<V> conj(Complex<V> a) {
    return {a.re, -a.im};
}

/// Real parts from `from`, imaginary parts from `gap` doubles further on.
template <class V> inline Complex<V> load_split(const double* from, Index gap) {
    return {load<V>(from), load<V>(from + gap)};
}

template <class V> inline void store_split(double* to, Index gap, Complex<V> value) {
    store(to, value.re);
    store(to + gap, value.im);
}

/// Whether the lanes of a vector run up or down through memory from the element named.
enum class Order { rising, falling };

/// The lowest element of a vector that starts at element k.
template <class V, Order order> constexpr Index lowest(Index k) {
    return order == Order::rising ? k : k - width<V> + 1;
}

template <Order order> constexpr Index place(Index lane) {
    return order == Order::rising ? lane : lanes - 1 - lane;
}

template <class V, Order order = Order::rising>
inline Complex<V> load_pairs(const double* pairs, Index k) {
    const double* from = pairs + 2 * lowest<V, order>(k);
    const V low = load<V>(from), high = load<V>(from + width<V>);
    if constexpr (width<V> == 1)
        return {low, high};
    else
        return {pick(low, high, [](Index lane) { return 2 * place<order>(lane); }),
                pick(low, high, [](Index lane) { return 2 * place<order>(lane) + 1; })};
}

template <Order order = Order::rising, class V>
inline void store_pairs(double* pairs, Index k, Complex<V> value) {
    if constexpr (width < V >> 1)
        value = {
            pick(value.re, value.im, [](Index n) { return place<order>(n / 2) + n % 2 * lanes; }),
            pick(value.re, value.im,
                 [](Index n) { return place<order>((n + lanes) / 2) + n % 2 * lanes; })};
    store_split(pairs + 2 * lowest<V, order>(k), width<V>, value);
}

template <class V> inline V reversed(V value) {
    if constexpr (width<V> == 1)
        return value;
    else
        return pick(value, value, [](Index lane) { return lanes - 1 - lane; });
}

} // namespace
} // namespace axipoisson::detail
