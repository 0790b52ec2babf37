// The weighted sum of a few rows, which is all that the passes of fourth order compute.
#pragma once

#include "simd/dispatch.hpp"

#include <axipoisson/view.hpp>

namespace axipoisson::detail {

struct RowSum {
    static constexpr int most_terms = 6;

    int terms;
    const double* row[most_terms];
    double weight[most_terms];
};

struct RowSumKernels {
    /// to[j] = sum of weight[k] row[k][j], for j below `count`. `to` may be one of the rows.
    void (*sum)(const RowSum&, Index count, double* to);

    static const RowSumKernels* of(Baseline);
    static const RowSumKernels* of(Avx2);
    static const RowSumKernels* of(Avx512);
};

} // namespace axipoisson::detail
