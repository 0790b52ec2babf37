#pragma once

#include "fourth_order/kernels.hpp"
#include "fourth_order/scheme.hpp"
#include "support/table.hpp"

namespace axipoisson::detail {

/// Arrays whose rows are not contiguous go through a table, this many rows at a time.
inline constexpr Index block_rows = 16;

/// The rows that one thread needs for the passes of a scheme.
Table make_pass_scratch(const Scheme& scheme);

/// Sets these rows of `to`, which are contiguous, to M_r M_z f. They need one more row of f on each
/// side, where the caller's grid has one.
void smooth_source(const Scheme& scheme, const RowSumKernels& kernels, Patch<const double> f,
                   Range rows, Patch<double> to, Table& scratch);

} // namespace axipoisson::detail
