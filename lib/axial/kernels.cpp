#include "axial/kernels.hpp"

#include "simd/strips.hpp"

namespace axipoisson::detail {
namespace {

constexpr Order rising = Order::rising, falling = Order::falling;

void reorder(const Twiddles& twiddles, const double* row, double* to, const double* upcoming) {
    const Index nz = twiddles.nz;
    const double sign = twiddles.odd_sign;
    for_each_lane(nz / 2, [=]<class V>(V, Index n) {
        prefetch_lines<2 * width<V>>(upcoming, 2 * n);
        const auto [even, odd] = unpack(load_split<V>(row + 2 * n, width<V>));
        store(to + n, sorted<rising>(even));
        store(to + nz - n - width<V>, sign * sorted<falling>(odd));
    });
    if (nz % 2 == 1)
        to[nz / 2] = row[nz - 1];
}

void reorder_back(const Twiddles& twiddles, const double* from, double* row,
                  const double* upcoming) {
    const Index nz = twiddles.nz;
    const double sign = twiddles.odd_sign;
    for_each_lane(nz / 2, [=]<class V>(V, Index n) {
        prefetch_lines<2 * width<V>>(upcoming, 2 * n);
        const V even = unsorted<rising>(load<V>(from + n));
        const V odd = sign * unsorted<falling>(load<V>(from + nz - n - width<V>));
        store_split(row + 2 * n, width<V>, unpack<V>({even, odd}));
    });
    if (nz % 2 == 1)
        row[nz - 1] = from[nz / 2];
}

void copy(const Twiddles& twiddles, const double* from, double* to, const double* upcoming) {
    for_each_lane(twiddles.nz, [=]<class V>(V, Index n) {
        prefetch_lines<width<V>>(upcoming, n);
        store(to + n, load<V>(from + n));
    });
}

// Input n of the FFT is (row[2n] + i row[nz - 1 - 2n]) times a twiddle factor. The loops work from
// both ends at once.
void fold(const Twiddles& twiddles, const double* row, double* pairs, const double* upcoming) {
    const Index last = twiddles.nz / 2 - 1, part = twiddles.part;
    const double* factors = twiddles.factors;
    const double sign = twiddles.odd_sign;
    for_each_lane(part, [=]<class V>(V, Index n) {
        prefetch_lines<4 * width<V>>(upcoming, 4 * n);
        const auto a = load_pairs<V>(row, n), b = load_pairs<V, falling>(row, last - n);
        store_pairs<falling>(pairs, last - n,
                             load_split<V>(factors + 2 * part + n, part) *
                                 Complex<V>{b.re, sign * a.im});
        store_pairs(pairs, n, load_split<V>(factors + n, part) * Complex<V>{a.re, sign * b.im});
    });
}

void fold_back(const Twiddles& twiddles, const double* pairs, double* row, const double* upcoming) {
    const Index last = twiddles.nz / 2 - 1, part = twiddles.part;
    const double* factors = twiddles.factors;
    const double sign = twiddles.odd_sign;
    for_each_lane(part, [=]<class V>(V, Index n) {
        prefetch_lines<4 * width<V>>(upcoming, 4 * n);
        const auto a = conj(load_split<V>(factors + n, part)) * load_pairs<V>(pairs, n);
        const auto b = conj(load_split<V>(factors + 2 * part + n, part)) *
                       load_pairs<V, falling>(pairs, last - n);
        store_pairs<falling>(row, last - n, Complex<V>{b.re, sign * a.im});
        store_pairs(row, n, Complex<V>{a.re, sign * b.im});
    });
}

// One radix-4 step of decimation in frequency, or its transpose. Quarter s of the result, once
// transformed, holds the outputs 4k + s.
template <bool back>
void quarter(Index length, const double* twiddles, double* pairs, const double* upcoming) {
    for_each_lane(length, [=]<class V>(V, Index n) {
        prefetch_lines<8 * width<V>>(upcoming, 8 * n);
        const auto at = [=](const double* array, Index s) {
            return unpack(load_split<V>(array + 2 * (s * length + n), width<V>));
        };
        const auto w = back ? conj(at(twiddles, 0)) : at(twiddles, 0), w2 = w * w, w3 = w2 * w;
        const auto a = at(pairs, 0), b = back ? w * at(pairs, 1) : at(pairs, 1);
        const auto c = back ? w2 * at(pairs, 2) : at(pairs, 2),
                   d = back ? w3 * at(pairs, 3) : at(pairs, 3);
        const auto even = a + c, odd = b + d, near = a - c, far = back ? d - b : b - d;
        const Complex<V> one{near.re + far.im, near.im - far.re},
            three{near.re - far.im, near.im + far.re};
        const auto put = [=](Index s, Complex<V> value) {
            store_split(pairs + 2 * (s * length + n), width<V>, unpack(value));
        };
        put(0, even + odd);
        put(1, back ? one : w * one);
        put(2, back ? even - odd : w2 * (even - odd));
        put(3, back ? three : w3 * three);
    });
}

void to_modes(const Mixing& mixing, const double* pairs, double* modes) {
    for_each_strip(0, &mixing, [=](auto strip) { strip.store(modes, strip.load_modes(pairs)); });
    clear_idle_slots(modes, mixing);
}

void from_modes(const Mixing& mixing, const double* modes, double* pairs) {
    for_each_strip(0, &mixing, [=](auto strip) { strip.store_modes(pairs, strip.load(modes)); });
}

void zip(Index nz, const double* shift, const double* a, const double* b, double* pairs) {
    for_each_lane(nz, [=]<class V>(V, Index n) {
        const Complex<V> value{load<V>(a + n), load<V>(b + n)};
        store_pairs(pairs, n, shift != nullptr ? load_split<V>(shift + n, nz) * value : value);
    });
}

void unzip(Index nz, const double* shift, const double* pairs, double* a, double* b) {
    for_each_lane(nz, [=]<class V>(V, Index n) {
        auto value = load_pairs<V>(pairs, n);
        if (shift != nullptr)
            value = conj(load_split<V>(shift + n, nz)) * value;
        store(a + n, value.re);
        store(b + n, value.im);
    });
}

// The transform of a real row is conjugate-symmetric between k and mirror - k.
void separate(const Twiddles& twiddles, Index mirror, const double* pairs, double* a, double* b) {
    const Index part = twiddles.part;
    const double* factors = twiddles.factors;
    for_each_lane(part, [=]<class V>(V, Index k) {
        const auto z = load_pairs<V>(pairs, k), w = conj(load_pairs<V, falling>(pairs, mirror - k));
        const auto factor = load_split<V>(factors + k, part);
        store_split(a + k, part, factor * (z + w));
        store_split(b + k, part, factor * Complex<V>{z.im - w.im, w.re - z.re});
    });
}

void combine(const Twiddles& twiddles, Index mirror, const double* a, const double* b,
             double* pairs) {
    const Index part = twiddles.part;
    const double* factors = twiddles.factors;
    for_each_lane(part, [=]<class V>(V, Index k) {
        const auto factor = conj(load_split<V>(factors + k, part));
        const auto x = factor * load_split<V>(a + k, part), y = factor * load_split<V>(b + k, part);
        store_pairs<falling>(pairs, mirror - k, Complex<V>{x.re + y.im, y.re - x.im});
        store_pairs(pairs, k, Complex<V>{x.re - y.im, y.re + x.im});
    });
}

constexpr AxialKernels table{lanes,
                             {reorder, reorder_back},
                             {fold, fold_back},
                             {copy, copy},
                             quarter<false>,
                             quarter<true>,
                             to_modes,
                             from_modes,
                             zip,
                             unzip,
                             separate,
                             combine};

} // namespace

const AxialKernels* axial_kernels(Target) {
    return &table;
}

} // namespace axipoisson::detail
