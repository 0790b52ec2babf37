// The radial recurrences of several equations that share one source.
#pragma once

#include "radial/kernels.hpp"

namespace axipoisson::detail {

/// The equations of a block. Each has its own stretch of the block's `mu` and `first_pivots`, and
/// of the rows of flows and solutions; each stretch has the block's `slots`. The block's `values`
/// hold the modes of the source, times its volume.
struct Terms {
    Index count;
    const double* weights; ///< in the sum
    double* first_flows;   ///< into the block
};

struct SumKernels {
    /// Turns the spectra in the values into modes, and moves the flows from the first row past the
    /// last.
    void (*eliminate)(const SweepRows&, const Terms&, const BlockSource&, double* flows);

    /// Eliminates again, substitutes, and replaces the values with the sum of the solutions.
    void (*substitute)(const SweepRows&, const Terms&, const Mixing*, double* next);

    /// Adds a late flow to the first term's `first_flows`.
    void (*carry)(const SweepRows&, const Terms&, const Carried&, double negligible);
};

const SumKernels* sum_kernels(Baseline);
const SumKernels* sum_kernels(Avx2);
const SumKernels* sum_kernels(Avx512);

} // namespace axipoisson::detail
