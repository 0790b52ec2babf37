#pragma once

#include "simd/dispatch.hpp"

#include <axipoisson/view.hpp>

namespace axipoisson::detail {

struct DenseKernels {
    /// c -= a b, for blocks of one matrix whose rows lie `stride` apart.
    void (*subtract_product)(Index rows, Index columns, Index depth, const double* a,
                             const double* b, double* c, Index stride);

    static const DenseKernels* of(Baseline);
    static const DenseKernels* of(Avx2);
    static const DenseKernels* of(Avx512);
};

} // namespace axipoisson::detail
