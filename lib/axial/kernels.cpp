#include "axial/kernels.hpp"

#include "simd/complex.hpp"

namespace axipoisson::detail {
namespace {

constexpr Order falling = Order::falling;

template <class V> inline Complex<V> rising_from(Twiddles factors, Index k) {
    return {load<V>(factors.re + k), load<V>(factors.im + k)};
}

template <class V> inline Complex<V> falling_from(Twiddles factors, Index k) {
    return {load_falling<V>(factors.re + k), load_falling<V>(factors.im + k)};
}

// Stores the terms from k up, or from k down, given twice the Fourier transform there.
template <class V> inline void put_rising(const HalfSpectrum& to, Index k, Complex<V> twice) {
    const Complex<V> term = rising_from<V>(to.half_phase, k) * twice;
    store(to.rising + k, term.re);
    store_falling(to.falling - k, to.sign * term.im);
}

template <class V> inline void put_falling(const HalfSpectrum& to, Index k, Complex<V> twice) {
    const Complex<V> term = falling_from<V>(to.half_phase, k) * twice;
    store_falling(to.rising + k, term.re);
    store(to.falling - k, to.sign * term.im);
}

// The transposes of those two.
template <class V> inline Complex<V> get_rising(const HalfSpectrum& from, Index k) {
    return conj(rising_from<V>(from.half_phase, k)) *
           Complex<V>{load<V>(from.rising + k), from.sign * load_falling<V>(from.falling - k)};
}

template <class V> inline Complex<V> get_falling(const HalfSpectrum& from, Index k) {
    return conj(falling_from<V>(from.half_phase, k)) *
           Complex<V>{load_falling<V>(from.rising + k), from.sign * load<V>(from.falling - k)};
}

void reorder(const double* points, Index count, double sign, double* ordered) {
    for_each_lane(count / 2, [&]<class V>(V, Index k) {
        const auto [even, odd] = load_pairs<V>(points, k);
        store(ordered + k, even);
        store_falling(ordered + count - 1 - k, sign * odd);
    });
    if (count % 2 == 1)
        ordered[count / 2] = points[count - 1];
}

void restore(const double* ordered, Index count, double sign, double* points) {
    for_each_lane(count / 2, [&]<class V>(V, Index k) {
        store_pairs(
            points, k,
            Complex<V>{load<V>(ordered + k), sign * load_falling<V>(ordered + count - 1 - k)});
    });
    if (count % 2 == 1)
        points[count - 1] = ordered[count / 2];
}

// Terms k and half - k come from the same two numbers.
void untangle(const double* fft, Index half, Twiddles roots, const HalfSpectrum& spectrum) {
    const HalfSpectrum to = spectrum;
    for_each_lane(half / 2, [&]<class V>(V, Index before) {
        const Index k = before + 1;
        const Complex<V> low = load_pairs<V>(fft, k);
        const Complex<V> high = conj(load_pairs<V, falling>(fft, half - k));
        const Complex<V> even = low + high, odd = rising_from<V>(roots, k) * times_i(high - low);
        put_rising(to, k, even + odd);
        put_falling(to, half - k, conj(even - odd));
    });
}

void tangle(const HalfSpectrum& spectrum, Index half, Twiddles roots, double* fft) {
    const HalfSpectrum from = spectrum;
    for_each_lane(half / 2, [&]<class V>(V, Index before) {
        const Index k = before + 1;
        const Complex<V> low = get_rising<V>(from, k), high = conj(get_falling<V>(from, half - k));
        const Complex<V> even = low + high;
        const Complex<V> odd = conj(rising_from<V>(roots, k)) * times_i(low - high);
        store_pairs(fft, k, even + odd);
        store_pairs<falling>(fft, half - k, conj(even - odd));
    });
}

void separate(const double* fft, Index count, const HalfSpectrum& first,
              const HalfSpectrum& second) {
    const HalfSpectrum real = first, imaginary = second;
    for_each_lane(count / 2, [&]<class V>(V, Index before) {
        const Index k = before + 1;
        const Complex<V> low = load_pairs<V>(fft, k);
        const Complex<V> high = conj(load_pairs<V, falling>(fft, count - k));
        put_rising(real, k, low + high);
        put_rising(imaginary, k, times_i(high - low));
    });
}

void combine(const HalfSpectrum& first, const HalfSpectrum& second, Index count, double* fft) {
    const HalfSpectrum real = first, imaginary = second;
    for_each_lane(count / 2, [&]<class V>(V, Index before) {
        const Index k = before + 1;
        const Complex<V> a = get_rising<V>(real, k), b = times_i(get_rising<V>(imaginary, k));
        store_pairs(fft, k, a + b);
        store_pairs<falling>(fft, count - k, conj(a - b));
    });
}

void interleave(const double* even, const double* odd, Index pairs, double* both) {
    for_each_lane(pairs, [&]<class V>(V, Index k) {
        store_pairs(both, k, Complex<V>{load<V>(even + k), load<V>(odd + k)});
    });
}

void deinterleave(const double* both, Index pairs, double* even, double* odd) {
    for_each_lane(pairs, [&]<class V>(V, Index k) {
        const Complex<V> pair = load_pairs<V>(both, k);
        store(even + k, pair.re);
        store(odd + k, pair.im);
    });
}

void fold(const double* row, Index count, double* plus, double* minus) {
    for_each_lane(count / 2, [&]<class V>(V, Index k) {
        const V low = load<V>(row + k), high = load_falling<V>(row + count - 1 - k);
        store(plus + k, low + high);
        store(minus + k, low - high);
    });
}

void rotate_in(const double* row, Index half, bool backwards, Twiddles phase, double* fft) {
    for_each_lane(half, [&]<class V>(V, Index k) {
        const V low = load_pairs<V>(row, k).re, high = load_pairs<V, falling>(row, half - 1 - k).im;
        const Complex<V> pair = backwards ? Complex<V>{high, low} : Complex<V>{low, high};
        store_pairs(fft, k, rising_from<V>(phase, k) * pair);
    });
}

// Terms 2 k and 2 half - 1 - 2 k are the two parts of one number.
void rotate_out(const double* fft, Index half, bool backwards, Twiddles phase, double* row) {
    for_each_lane((half + 1) / 2, [&]<class V>(V, Index k) {
        const Index mirror = half - 1 - k;
        Complex<V> low = conj(rising_from<V>(phase, k) * load_pairs<V>(fft, k));
        Complex<V> high =
            conj(falling_from<V>(phase, mirror) * load_pairs<V, falling>(fft, mirror));
        if (backwards) {
            low = {low.im, low.re};
            high = {high.im, high.re};
        }
        store_pairs(row, k, Complex<V>{low.re, high.im});
        store_pairs<falling>(row, mirror, Complex<V>{high.re, low.im});
    });
}

void multiply(const double* from, const double* factor, double sign, Index count, double* to) {
    for_each_lane(count, [&]<class V>(V, Index k) {
        Complex<V> by = unpack(load_split<V>(factor + 2 * k, width<V>));
        by.im *= sign;
        store_split(to + 2 * k, width<V>,
                    unpack(unpack(load_split<V>(from + 2 * k, width<V>)) * by));
    });
}

template <Index vectors>
inline void multiply_columns(const double* const* in, Index size, const double* matrix,
                             Index stride, double* const* out, Index first) {
    Vector sums[dense_batch][vectors] = {};
    for (Index j = 0; j < size; ++j)
        for (Index v = 0; v < vectors; ++v) {
            const Vector entries = load(matrix + j * stride + first + v * lanes);
            for (Index row = 0; row < dense_batch; ++row)
                sums[row][v] += in[row][j] * entries;
        }
    for (Index row = 0; row < dense_batch; ++row)
        for (Index v = 0; v < vectors; ++v)
            store(out[row] + first + v * lanes, sums[row][v]);
}

void multiply_rows(const double* const* in, Index size, const double* matrix, Index stride,
                   double* const* out) {
    constexpr Index most = lanes == 8 ? 4 : 2;
    Index first = 0;
    for (; first + most * lanes <= size; first += most * lanes)
        multiply_columns<most>(in, size, matrix, stride, out, first);
    for (; first < size; first += lanes)
        multiply_columns<1>(in, size, matrix, stride, out, first);
}

constexpr AxialKernels table{reorder,    restore,    untangle,     tangle, separate,
                             combine,    interleave, deinterleave, fold,   rotate_in,
                             rotate_out, multiply,   multiply_rows};

} // namespace

const AxialKernels* AxialKernels::of(Target) {
    return &table;
}

} // namespace axipoisson::detail
