#include "reduction/kernels.hpp"

#include "simd/complex.hpp"

namespace axipoisson::detail {
namespace {

constexpr Order rising = Order::rising, falling = Order::falling;

// The values `distance` cells earlier than those of `now`, in a walk of that order.
template <Order order, Index distance> Vector earlier(Vector before, Vector now) {
    if constexpr (order == rising)
        return pick(before, now, [](Index lane) { return lane + lanes - distance; });
    else
        return pick(now, before, [](Index lane) { return lane + distance; });
}

// y[j] = x[j] + factor y[j - distance], a vector at a time. It is the same filter at twice the
// distance, on x[j] + factor x[j - distance].
template <Order order, Index distance = 1> class Filter {
  public:
    explicit Filter(double factor) : factor_(factor), rest_(factor * factor) {}

    Vector operator()(Vector x) {
        const Vector sum = x + factor_ * earlier<order, distance>(before_, x);
        before_ = x;
        return rest_(sum);
    }

  private:
    double factor_;
    Vector before_{};
    Filter<order, 2 * distance> rest_;
};

// Two vectors apart, neighbouring vectors no longer wait for each other.
template <Order order> class Filter<order, 2 * lanes> {
  public:
    explicit Filter(double factor) : factor_(factor) {}

    Vector operator()(Vector x) {
        const Vector y = x + factor_ * second_last_;
        second_last_ = last_;
        last_ = y;
        return y;
    }

  private:
    double factor_;
    Vector last_{}, second_last_{};
};

// Calls step(V{}, j) for the cells from j up, in vectors and then singly, from one end of a row.
// Unlike for_each_lane it is unrolled, which spares a filter the moves of its state.
template <Order order, class Step> void walk(Index nz, Index count, const Step& step) {
    Index k = 0;
#pragma GCC unroll 4
    for (; k + lanes <= count; k += lanes)
        step(Vector{}, order == rising ? k : nz - k - lanes);
    for (; k < count; ++k)
        step(0.0, order == rising ? k : nz - k - 1);
}

// Filters take(V{}, j) along a row into give(j, y), and returns the last y.
template <Order order, class Take, class Give>
double filter(const RowFilter row, const Take& take, const Give& give) {
    Filter<order> vectors(row.decay);
    Vector y{};
    constexpr Index last = order == rising ? lanes - 1 : 0;
    walk<order>(row.nz, row.nz, [&]<class V>(V, Index j) {
        if constexpr (width<V> == 1) {
            y[last] = take(V{}, j) + row.decay * y[last];
            give(j, double{y[last]});
        } else {
            y = vectors(take(V{}, j));
            give(j, y);
        }
    });
    return y[last];
}

// Solves for take(V{}, j) by way of `work`, and shows u / decay to give(j, value).
template <class Take, class Give>
RowEnds solve(const RowFilter row, const Take& take, double* work, const Give& give) {
    const double top = filter<rising>(row, take, [=](Index j, auto y) { store(work + j, y); });
    const double bottom = filter<falling>(
        row, [=]<class V>(V, Index j) { return load<V>(work + j); }, give);
    return {row.decay * bottom, row.decay * top};
}

[[gnu::flatten]] RowEnds share_out(const RowFilter& row, const double* source, double* work,
                                   const Share inner, const Share outer) {
    const double inward = row.decay * inner.weight, outward = row.decay * outer.weight;
    return solve(
        row, [=]<class V>(V, Index j) { return load<V>(source + j); }, work,
        [=]<class V>(Index j, V u) {
            store(inner.to + j, load<V>(inner.from + j) + inward * u);
            store(outer.to + j, load<V>(outer.from + j) + outward * u);
        });
}

[[gnu::flatten]] RowEnds fill_in(const RowFilter& row, const WeightedRow source,
                                 const WeightedRow inner, const WeightedRow outer, double* to) {
    const double decay = row.decay;
    return solve(
        row,
        [=]<class V>(V, Index j) {
            return source.weight * load<V>(source.row + j) + inner.weight * load<V>(inner.row + j) +
                   outer.weight * load<V>(outer.row + j);
        },
        to, [=](Index j, auto u) { store(to + j, decay * u); });
}

template <Order order>
void add_tail(const RowFilter filter, Index reach, double value, double* row) {
    Vector tail{};
    double step = 1;
    for (Index lane = 0; lane < lanes; ++lane, step *= filter.decay)
        tail[place<order>(lane)] = value * step;
    walk<order>(filter.nz, reach, [&]<class V>(V, Index j) {
        if constexpr (width<V> == 1) {
            row[j] += tail[place<order>(0)];
            tail *= filter.decay;
        } else {
            store(row + j, load(row + j) + tail);
            tail *= step;
        }
    });
}

void add_tails(const RowFilter& filter, Index reach, RowEnds ends, double* row) {
    add_tail<rising>(filter, reach, ends.bottom, row);
    add_tail<falling>(filter, reach, ends.top, row);
}

constexpr ReductionKernels table{share_out, fill_in, add_tails};

} // namespace

const ReductionKernels* reduction_kernels(Target) {
    return &table;
}

} // namespace axipoisson::detail
