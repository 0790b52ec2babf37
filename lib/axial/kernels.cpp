#include "axial/kernels.hpp"

#include "simd/complex.hpp"

namespace axipoisson::detail {
namespace {

constexpr double root_half = 0.70710678118654752440;
constexpr Order falling = Order::falling;

void reorder(const Twiddles& twiddles, const double* row, double* to) {
    const Index nz = twiddles.nz;
    const double sign = twiddles.odd_sign;
    for_each_lane(nz / 2, [=]<class V>(V, Index n) {
        const auto [even, odd] = load_pairs<V>(row, n);
        store(to + n, even);
        store(to + nz - n - width<V>, reversed(sign * odd));
    });
    if (nz % 2 == 1)
        to[nz / 2] = row[nz - 1];
}

void reorder_back(const Twiddles& twiddles, const double* from, double* row) {
    const Index nz = twiddles.nz;
    const double sign = twiddles.odd_sign;
    for_each_lane(nz / 2, [=]<class V>(V, Index n) {
        const V odd = sign * reversed(load<V>(from + nz - n - width<V>));
        store_pairs(row, n, Complex<V>{load<V>(from + n), odd});
    });
    if (nz % 2 == 1)
        row[nz - 1] = from[nz / 2];
}

// Outputs k and nz/2 - k of the FFT hold four modes: k, nz - k, nz/2 - k and nz/2 + k.
// Place 0 of each part is left to the caller.
void untangle(const Twiddles& twiddles, const double* pairs, double* modes) {
    const Index half = twiddles.nz / 2, part = twiddles.part;
    const double* factors = twiddles.factors;
    for_each_lane(part, [=]<class V>(V, Index k) {
        const auto a = load_pairs<V>(pairs, k), b = conj(load_pairs<V, falling>(pairs, half - k));
        const auto even = load_split<V>(factors + k, part) * (a + b);
        const auto odd = load_split<V>(factors + 2 * part + k, part) * (a - b);
        const auto rest = even - odd;
        store_split(modes + k, part, even + odd);
        store_split(modes + 2 * part + k, part,
                    Complex<V>{root_half * (rest.re - rest.im), root_half * (rest.re + rest.im)});
    });
}

void tangle(const Twiddles& twiddles, const double* modes, double* pairs) {
    const Index half = twiddles.nz / 2, part = twiddles.part;
    const double* factors = twiddles.factors;
    for_each_lane(part, [=]<class V>(V, Index k) {
        const auto low = load_split<V>(modes + k, part);
        const auto high = load_split<V>(modes + 2 * part + k, part);
        const Complex<V> rest{root_half * (high.re + high.im), root_half * (high.im - high.re)};
        const auto even = conj(load_split<V>(factors + k, part)) * (low + rest);
        const auto odd = conj(load_split<V>(factors + 2 * part + k, part)) * (low - rest);
        store_pairs(pairs, k, even + odd);
        store_pairs<falling>(pairs, half - k, conj(even - odd));
    });
}

// Input n of the FFT is (row[2n] + i row[nz - 1 - 2n]) times a twiddle factor. These four loops
// work from both ends at once; where the ends meet in one element, the rising store decides.
void fold(const Twiddles& twiddles, const double* row, double* pairs) {
    const Index last = twiddles.nz / 2 - 1, part = twiddles.part;
    const double* factors = twiddles.factors;
    const double sign = twiddles.odd_sign;
    for_each_lane(part, [=]<class V>(V, Index n) {
        const auto a = load_pairs<V>(row, n), b = load_pairs<V, falling>(row, last - n);
        store_pairs<falling>(pairs, last - n,
                             load_split<V>(factors + 2 * part + n, part) *
                                 Complex<V>{b.re, sign * a.im});
        store_pairs(pairs, n, load_split<V>(factors + n, part) * Complex<V>{a.re, sign * b.im});
    });
}

void fold_back(const Twiddles& twiddles, const double* pairs, double* row) {
    const Index last = twiddles.nz / 2 - 1, part = twiddles.part;
    const double* factors = twiddles.factors;
    const double sign = twiddles.odd_sign;
    for_each_lane(part, [=]<class V>(V, Index n) {
        const auto a = conj(load_split<V>(factors + n, part)) * load_pairs<V>(pairs, n);
        const auto b = conj(load_split<V>(factors + 2 * part + n, part)) *
                       load_pairs<V, falling>(pairs, last - n);
        store_pairs<falling>(row, last - n, Complex<V>{b.re, sign * a.im});
        store_pairs(row, n, Complex<V>{a.re, sign * b.im});
    });
}

void unfold(const Twiddles& twiddles, const double* pairs, double* modes) {
    const Index last = twiddles.nz / 2 - 1, part = twiddles.part;
    const double* factors = twiddles.factors;
    for_each_lane(part, [=]<class V>(V, Index k) {
        store_split(modes + k, part, load_split<V>(factors + k, part) * load_pairs<V>(pairs, k));
        store_split(modes + 2 * part + k, part,
                    load_split<V>(factors + 2 * part + k, part) *
                        load_pairs<V, falling>(pairs, last - k));
    });
}

void unfold_back(const Twiddles& twiddles, const double* modes, double* pairs) {
    const Index last = twiddles.nz / 2 - 1, part = twiddles.part;
    const double* factors = twiddles.factors;
    for_each_lane(part, [=]<class V>(V, Index k) {
        const auto turned = [=](Index at) {
            return conj(load_split<V>(factors + at, part)) * load_split<V>(modes + at, part);
        };
        store_pairs<falling>(pairs, last - k, turned(2 * part + k));
        store_pairs(pairs, k, turned(k));
    });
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

constexpr AxialKernels table{{reorder, reorder_back},
                             {untangle, tangle},
                             {fold, fold_back},
                             {unfold, unfold_back},
                             zip,
                             unzip,
                             separate,
                             combine};

} // namespace

const AxialKernels* axial_kernels(Target) {
    return &table;
}

} // namespace axipoisson::detail
