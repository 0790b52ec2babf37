#include "radial/mode_factors.hpp"

#include "radial/lapack.hpp"

namespace axipoisson::detail {

ModeFactors::ModeFactors(const RadialStencil& stencil)
    : stencil_(&stencil), pivots_(stencil.nr), multipliers_(stencil.nr) {}

void ModeFactors::factor(double mu) {
    const Index nr = stencil_->nr;
    const double *c = stencil_->conductance.data(), *v = stencil_->volume.data();
    for (Index i = 0; i < nr; ++i) {
        pivots_[i] = mu * v[i] + (c[i] + c[i + 1]);
        multipliers_[i] = -c[i + 1];
    }
    pivots_.back() += c[nr];
    const int size = static_cast<int>(nr);
    int info = 0;
    dpttrf_(&size, pivots_.data(), multipliers_.data(), &info);
    failed_ = failed_ || info != 0;

    // Eliminate the row sums, which are all positive. Taking the wall off the last pivot instead
    // would cancel for long waves and weak screening.
    double leak = mu * v[0] + c[0];
    for (Index i = 1; i < nr; ++i)
        leak = mu * v[i] + transfer(i - 1) * leak;
    leak_ = leak;
    close(grounded_drop);
}

void ModeFactors::solve(double* values) const {
    const int size = static_cast<int>(stencil_->nr), columns = 1;
    int info = 0;
    dpttrs_(&size, &columns, pivots_.data(), multipliers_.data(), values, &size, &info);
}

std::vector<double> ModeFactors::response(Index row) const {
    std::vector<double> values(stencil_->nr);
    values[row] = 1;
    solve(values.data());
    return values;
}

} // namespace axipoisson::detail
