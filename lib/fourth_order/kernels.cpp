#include "fourth_order/kernels.hpp"

#include "simd/vector.hpp"

namespace axipoisson::detail {
namespace {

// The sum is passed by value, so that the stores cannot alias it.
template <int terms> void sum_of(const RowSum rows, Index count, double* to) {
    for_each_lane(count, [&]<class V>(V, Index j) {
        V sum = rows.weight[0] * load<V>(rows.row[0] + j);
#pragma GCC unroll 6
        for (int k = 1; k < terms; ++k)
            sum += rows.weight[k] * load<V>(rows.row[k] + j);
        store(to + j, sum);
    });
}

template <int terms = RowSum::most_terms> void sum(const RowSum& rows, Index count, double* to) {
    if (rows.terms == terms)
        sum_of<terms>(rows, count, to);
    else if constexpr (terms > 1)
        sum<terms - 1>(rows, count, to);
    else
        for_each_lane(count, [&]<class V>(V, Index j) { store(to + j, V{}); });
}

constexpr RowSumKernels table{sum<>};

} // namespace

const RowSumKernels* RowSumKernels::of(Target) {
    return &table;
}

} // namespace axipoisson::detail
