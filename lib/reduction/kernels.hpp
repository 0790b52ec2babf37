// The solve along z of a row that skips the transform.
#pragma once

#include "simd/dispatch.hpp"

#include <axipoisson/view.hpp>

namespace axipoisson::detail {

/// The equation (1 / decay + decay) u[j] - u[j-1] - u[j+1] = s[j] of one row. It factors into two
/// filters, y[j] = s[j] + decay y[j-1] and u[j] = decay (y[j] + u[j+1]). The kernels start both
/// from zero, which stands for the ghost values u[-1] = decay u[0] and u[nz] = 0.
struct RowFilter {
    Index nz;
    double decay;
};

/// to = from + weight u, where `from` may be `to`.
struct Share {
    const double* from;
    double weight;
    double* to;
};

struct WeightedRow {
    const double* row;
    double weight;
};

/// Values in the first cell of a row and in the last.
struct RowEnds {
    double bottom, top;
};

struct ReductionKernels {
    /// Solves for `source`, and adds shares of the solution to two rows. `work` is a spare row.
    RowEnds (*share_out)(const RowFilter&, const double* source, double* work, Share inner,
                         Share outer);

    /// Solves for the sum of three rows. `to` may be the first of them.
    RowEnds (*fill_in)(const RowFilter&, WeightedRow source, WeightedRow inner, WeightedRow outer,
                       double* to);

    /// Adds to a row what decays from these values at its ends, for `reach` cells.
    void (*add_tails)(const RowFilter&, Index reach, RowEnds, double* row);
};

const ReductionKernels* reduction_kernels(Baseline);
const ReductionKernels* reduction_kernels(Avx2);
const ReductionKernels* reduction_kernels(Avx512);

} // namespace axipoisson::detail
