// A strip is a few vectors of modes, at the same places in every row.
#pragma once

#include "simd/complex.hpp"
#include "simd/mixing.hpp"

// NOLINTBEGIN(modernize-avoid-c-arrays): see vector.hpp for why std::array is not used

namespace axipoisson::detail {
namespace { // NOLINT(cert-dcl59-cpp, google-build-namespaces): see vector.hpp

/// The values of one strip.
template <class V, Index count> struct Bundle {
    V part[count];

    template <class Make> [[gnu::always_inline]] static Bundle from(const Make& make) {
        Bundle bundle;
#pragma GCC unroll 4
        for (Index v = 0; v < count; ++v)
            bundle.part[v] = make(v);
        return bundle;
    }

    /// Assignment to memory, a vector at a time. GCC's own may go through the integer registers.
    void put(const Bundle& other) {
#pragma GCC unroll 4
        for (Index v = 0; v < count; ++v)
            part[v] = other.part[v];
    }

    static V at(const Bundle& bundle, Index v) {
        return bundle.part[v];
    }
    static double at(double number, Index) {
        return number;
    }

    /// Applies a function to each vector of some bundles, or numbers.
    template <class Function, class... Arguments>
    [[gnu::always_inline]] static Bundle map(const Function& function,
                                             const Arguments&... arguments) {
        return from([&](Index v) { return function(at(arguments, v)...); });
    }

    template <class Other> Bundle operator+(const Other& other) const {
        return map([](V a, auto b) { return a + b; }, *this, other);
    }
    template <class Other> Bundle operator-(const Other& other) const {
        return map([](V a, auto b) { return a - b; }, *this, other);
    }
    template <class Other> Bundle operator*(const Other& other) const {
        return map([](V a, auto b) { return a * b; }, *this, other);
    }
    Bundle reciprocal() const {
        return map([](V a) { return 1.0 / a; }, *this);
    }
    double sum() const {
        V parts{};
        for (const V& value : part)
            parts += value;
        return total(parts);
    }
};

/// Neighbouring slots of rows that hold modes.
template <Index count> struct PlainStrip {
    using Values = Bundle<Vector, count>;
    static constexpr Index step = count * lanes, size = step;
    Index first;

    Values load(const double* row) const {
        return Values::from([&](Index v) { return detail::load(row + first + v * lanes); });
    }
    void store(double* row, const Values& values) const {
#pragma GCC unroll 4
        for (Index v = 0; v < count; ++v)
            detail::store(row + first + v * lanes, values.part[v]);
    }
    Values load_modes(const double* row) const {
        return load(row);
    }
    void store_modes(double* row, const Values& values) const {
        store(row, values);
    }

    /// Asks for what a strip a little further on will need.
    void prefetch(const double* row) const {
        prefetch_lines<size>(row, first + 32);
    }
};

/// The slots of a vector of quartets. It reaches modes in rows that hold the FFT's outputs.
template <class V> struct QuartetStrip {
    using Values = Bundle<V, 4>;
    static constexpr Index step = width<V>, size = 4 * step;
    Index first;
    Quartets run;

    Index rising() const { return 2 * first; }
    Index falling() const { return 2 * (run.mirror - first - step + 1); }
    Index slot(Index v) const { return (v < 2 ? rising() : falling()) + v % 2 * step; }
    Complex<V> factor(Index which) const {
        return load_split<V>(run.factors + 8 * (first - run.first) + 2 * which * step, step);
    }

    Values load(const double* row) const {
        return Values::from([&](Index v) { return detail::load<V>(row + slot(v)); });
    }
    void store(double* row, const Values& values) const {
#pragma GCC unroll 4
        for (Index v = 0; v < 4; ++v)
            detail::store(row + slot(v), values.part[v]);
    }

    Values load_modes(const double* row) const {
        const auto [z] = load(row);
        const Complex<V> a = unpack<V>({z[0], z[1]}), b = unpack(reverse_pairs<V>({z[2], z[3]}));
        const auto combine = [&](Complex<V> p, Complex<V> q) {
            return Complex<V>{p.re * a.re - p.im * a.im + q.re * b.re + q.im * b.im,
                              p.re * a.im + p.im * a.re - q.re * b.im + q.im * b.re};
        };
        const Complex<V> low = combine(factor(0), factor(1)), high = combine(factor(2), factor(3));
        return {{low.re, low.im, high.re, high.im}};
    }

    void store_modes(double* row, const Values& modes) const {
        const V* m = modes.part;
        const auto real = [&](Complex<V> p, Complex<V> q) {
            return p.re * m[0] + p.im * m[1] + q.re * m[2] + q.im * m[3];
        };
        const Complex<V> A = factor(0), B = factor(1), C = factor(2), D = factor(3);
        const auto a =
            unpack<V>({real(A, C), A.re * m[1] - A.im * m[0] + C.re * m[3] - C.im * m[2]});
        const auto b = reverse_pairs(
            unpack<V>({real(B, D), B.im * m[0] - B.re * m[1] + D.im * m[2] - D.re * m[3]}));
        store(row, {{a.re, a.im, b.re, b.im}});
    }

    void prefetch(const double* row) const {
        prefetch_lines<2 * step>(row, rising() + 32);
        prefetch_lines<2 * step>(row, falling() - 32);
    }
};

/// Strips of one kind, from `strip` on, with first < end.
template <class Strip> struct Strips {
    Strip strip;
    Index end;
};

/// Calls work(strips) for the wide strips that cover a row, and then for the narrow ones that
/// remain. Four independent vectors hide the latency of each other's divisions.
template <class Work> inline void cover_row(Index slots, const Mixing* mixing, const Work& work) {
    if (mixing != nullptr) {
        for (Index part = 0; part < 2; ++part) {
            const Quartets run = part == 0 ? mixing->front : mixing->back;
            const Index wide = run.end - (run.end - run.first) % lanes;
            work(Strips<QuartetStrip<Vector>>{{run.first, run}, wide});
            work(Strips<QuartetStrip<double>>{{wide, run}, run.end});
        }
    } else {
        const Index wide = slots / (4 * lanes) * (4 * lanes);
        work(Strips<PlainStrip<4>>{{0}, wide});
        work(Strips<PlainStrip<1>>{{wide}, slots});
    }
}

template <class Work>
inline void for_each_strip(Index slots, const Mixing* mixing, const Work& work) {
    cover_row(slots, mixing, [&]<class Strip>(Strips<Strip> strips) {
        for (Strip strip = strips.strip; strip.first < strips.end; strip.first += Strip::step)
            work(strip);
    });
}

/// Zeroes the slots that no quartet covers.
inline void clear_idle_slots(double* row, const Mixing& mixing) {
    const Quartets& front = mixing.front;
    for (Index slot = 2 * front.end; slot < 2 * (front.mirror - front.end + 1); ++slot)
        row[slot] = 0;
    for (Index slot = 2 * (front.mirror + 1); slot < 2 * mixing.back.first; ++slot)
        row[slot] = 0;
}

} // namespace
} // namespace axipoisson::detail

// NOLINTEND(modernize-avoid-c-arrays)
