#pragma once

#include "fourth_order/formula.hpp"
#include "fourth_order/kernels.hpp"
#include "fourth_order/scheme.hpp"

namespace axipoisson::detail {

/// The field on the caller's faces, by differences of fourth order: centred where there is room,
/// and else through the six points next to the side.
///
/// The potential has contiguous rows. A Dirichlet side of cells has its data in the row or column
/// just outside the scheme's points.
class PointGradient {
  public:
    PointGradient(const Scheme& scheme, const RowSumKernels& kernels);

    /// The rows that the caller's radial face k reads.
    Range rows_read(Index k) const;

    /// One row of er, on the caller's radial face k.
    void radial(Patch<const double> u, const SideValues& data, Index k, double* to) const;

    /// One row of ez, in row i of the scheme.
    void axial(Patch<const double> u, const SideValues& data, Index i, double* to) const;

  private:
    const Scheme& scheme_;
    const RowSumKernels& kernels_;
    Formulas radial_, axial_; // of minus the slope, in the caller's unit
};

} // namespace axipoisson::detail
