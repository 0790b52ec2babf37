#pragma once

#include "radial/stencil.hpp"

namespace axipoisson::detail {

/// LAPACK's L D L^T of one mode's system. Every radial system is factored here.
///
/// The wall enters the last pivot alone, so the elimination is shared by all its conditions. That
/// is the fusion of the paper's two solves.
class ModeFactors {
  public:
    explicit ModeFactors(const RadialStencil& stencil);

    /// Factors with a grounded wall. If the stencil is beyond double precision, `failed` turns
    /// true.
    void factor(double mu);

    /// Changes the wall's condition.
    void close(double drop) { pivots_.back() = leak_ + stencil_->wall_conductance() * drop; }

    /// The last pivot with an insulating wall.
    double leak() const { return leak_; }
    double pivot(Index i) const { return pivots_[i]; }

    /// c[i+1] / pivot[i]: the share of row i's source that elimination hands to the next row.
    double transfer(Index i) const { return -multipliers_[i]; }
    bool failed() const { return failed_; }

    /// Turns nr sources into the solution, with dpttrs.
    void solve(double* values) const;

    /// The solution for a unit source in one row.
    std::vector<double> response(Index row) const;

  private:
    const RadialStencil* stencil_;
    std::vector<double> pivots_, multipliers_;
    double leak_ = 0;
    bool failed_ = false;
};

} // namespace axipoisson::detail
