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

template <class Real, class V> inline Complex<V> scaled(Real factor, Complex<V> a) {
    return {factor * a.re, factor * a.im};
}

template <class V> inline Complex<V> times_i(Complex<V> a) {
    return {-a.im, a.re};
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

/// Sorts two vectors of pairs into first and second members, and back. Nothing leaves its 128 bits
/// of a vector, which is cheap, so the lanes of the two vectors alternate.
template <class V> inline Complex<V> unpack(Complex<V> two) {
    if constexpr (width<V> == 1)
        return two;
    else
        return {
            pick(two.re, two.im, [](Index lane) { return lane / 2 * 2 + lane % 2 * lanes; }),
            pick(two.re, two.im, [](Index lane) { return lane / 2 * 2 + lane % 2 * lanes + 1; })};
}

template <Order order> constexpr Index place(Index lane) {
    return order == Order::rising ? lane : lanes - 1 - lane;
}

/// Puts the alternating lanes of an unpacked vector in order.
template <Order order, class V> inline V sorted(V value) {
    if constexpr (width<V> == 1)
        return value;
    else
        return pick(value, value, [](Index lane) {
            return 2 * place<order>(lane) % lanes + 2 * place<order>(lane) / lanes;
        });
}

template <Order order, class V> inline V unsorted(V value) {
    if constexpr (width<V> == 1)
        return value;
    else
        return pick(value, value,
                    [](Index lane) { return place<order>(lane / 2 + lane % 2 * lanes / 2); });
}

template <class V, Order order = Order::rising>
inline Complex<V> load_pairs(const double* pairs, Index k) {
    const auto [re, im] = unpack(load_split<V>(pairs + 2 * lowest<V, order>(k), width<V>));
    return {sorted<order>(re), sorted<order>(im)};
}

template <Order order = Order::rising, class V>
inline void store_pairs(double* pairs, Index k, Complex<V> value) {
    store_split(pairs + 2 * lowest<V, order>(k), width<V>,
                unpack<V>({unsorted<order>(value.re), unsorted<order>(value.im)}));
}

} // namespace
} // namespace axipoisson::detail
