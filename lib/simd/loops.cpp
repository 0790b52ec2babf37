#include "simd/loops.hpp"

#include "simd/vector.hpp"

namespace axipoisson::detail {
namespace {

template <class V> inline V load_strided(const double* from, Index stride) {
    if constexpr (width<V> == 1) {
        return *from;
    } else {
        if (stride == 1)
            return load(from);
        Vector values;
        for (Index lane = 0; lane < lanes; ++lane)
            values[lane] = from[lane * stride];
        return values;
    }
}

void add(Index count, const double* from, double* to) {
    for_each_lane(count,
                  [=]<class V>(V, Index k) { store(to + k, load<V>(to + k) + load<V>(from + k)); });
}

void add_product(Index count, const double* a, const double* b, double* to) {
    for_each_lane(count, [=]<class V>(V, Index k) {
        store(to + k, load<V>(to + k) + load<V>(a + k) * load<V>(b + k));
    });
}

void scale_and_add_product(Index count, const double* a, const double* b, const double* c,
                           double* to) {
    for_each_lane(count, [=]<class V>(V, Index k) {
        store(to + k, load<V>(a + k) * load<V>(to + k) + load<V>(b + k) * load<V>(c + k));
    });
}

void product(Index count, double factor, const double* a, const double* b, Index stride,
             double* to) {
    for_each_lane(count, [=]<class V>(V, Index k) {
        store(to + k, factor * load<V>(a + k) * load_strided<V>(b + k * stride, stride));
    });
}

void shifted_sum(Index count, double shift, const double* a, const double* b, double* to,
                 Index stride) {
    if (stride == 1)
        for_each_lane(count, [=]<class V>(V, Index k) {
            store(to + k, (shift + load<V>(a + k)) + load<V>(b + k));
        });
    else
        for (Index k = 0; k < count; ++k)
            to[k * stride] = (shift + a[k]) + b[k];
}

void scaled_difference(Index count, double factor, const double* a, const double* b, double* to) {
    for_each_lane(count, [=]<class V>(V, Index k) {
        store(to + k, factor * (load<V>(a + k) - load<V>(b + k)));
    });
}

void weighted_difference(Index count, const double* factors, const double* a, const double* b,
                         double* to) {
    for_each_lane(count, [=]<class V>(V, Index k) {
        store(to + k, load<V>(factors + k) * (load<V>(a + k) - load<V>(b + k)));
    });
}

void both_differences(Index count, double factor, const double* factors, const double* line,
                      const double* next, double* across, double* along) {
    for_each_lane(count, [=]<class V>(V, Index k) {
        const V value = load<V>(line + k);
        store(across + k, factor * (value - load<V>(next + k)));
        store(along + k, load<V>(factors + k) * (value - load<V>(line + k + 1)));
    });
    across[count] = factor * (line[count] - next[count]);
}

void three_point(Index count, double own, double link, const double* from, double* to) {
    for_each_lane(count, [=]<class V>(V, Index k) {
        const V value = load<V>(from + k);
        store(to + k, own * value + link * ((value - load<V>(from + k - 1)) +
                                            (value - load<V>(from + k + 1))));
    });
}

double dot(Index count, const double* a, const double* b, Index stride) {
    constexpr Index chains = 4;
    Vector sums[chains] = {};
    Index k = 0;
    while (k + chains * lanes <= count)
        for (Vector& sum : sums) {
            sum += load(a + k) * load_strided<Vector>(b + k * stride, stride);
            k += lanes;
        }
    for (; k + lanes <= count; k += lanes)
        sums[0] += load(a + k) * load_strided<Vector>(b + k * stride, stride);
    double sum = total((sums[0] + sums[1]) + (sums[2] + sums[3]));
    for (; k < count; ++k)
        sum += a[k] * b[k * stride];
    return sum;
}

// Zero times a value is zero, unless that value is infinite or NaN.
bool all_finite(Index count, const double* values) {
    Vector sums{};
    Index k = 0;
    for (; k + lanes <= count; k += lanes)
        sums += 0.0 * load(values + k);
    double sum = total(sums);
    for (; k < count; ++k)
        sum += 0.0 * values[k];
    return sum == 0;
}

constexpr Loops table{add,
                      add_product,
                      scale_and_add_product,
                      product,
                      shifted_sum,
                      scaled_difference,
                      weighted_difference,
                      both_differences,
                      three_point,
                      dot,
                      all_finite};

} // namespace

const Loops* Loops::of(Target) {
    return &table;
}

} // namespace axipoisson::detail
