#include "exterior/resolvents.hpp"

#include "exterior/exact_drop.hpp"

namespace axipoisson::detail {

// LAPACK has no complex symmetric dpttrf. These matrices need no pivoting either: each leak stays
// in the quadrant of mu, so nothing cancels.
Resolvents::Resolvents(const RadialStencil& stencil, double screening,
                       const std::vector<double>& heights, const ExteriorKernels& kernels)
    : stencil_(stencil), kernels_(kernels), nodes_(std::ssize(heights)), wall_(nodes_) {
    require_memory(4.0 * static_cast<double>(stencil.nr * nodes_));
    pivots_ = Table(stencil.nr, 2 * nodes_);
    solutions_ = Table(stencil.nr, 2 * nodes_);
    const double radius = stencil.wall_conductance();
    for (Index k = 0; k < std::ssize(heights); ++k) {
        const std::complex<double> mu(screening * screening, -heights[k]);
        wall_.set(k, radius * exact_drop(radius, std::sqrt(mu) * stencil.wall_width));
        std::complex<double> inward = stencil.conductance[0];
        for (Index i = 0; i < stencil.nr; ++i) {
            const std::complex<double> leak = inward + mu * stencil.volume[i];
            const std::complex<double> outward =
                i + 1 < stencil.nr ? stencil.conductance[i + 1] : wall_[k];
            const std::complex<double> pivot = 1.0 / (leak + outward);
            pivots_[i][k] = pivot.real();
            pivots_[i][nodes_ + k] = pivot.imag();
            inward = outward * (leak * pivot);
        }
    }
}

void Resolvents::solve(const double* source, const NodeValues& first, const NodeValues& last) {
    kernels_.solve({stencil_.nr, nodes_, pivots_.stride(), stencil_.conductance.data(), pivots_[0]},
                   source, first.data(), last.data(), solutions_[0]);
}

} // namespace axipoisson::detail
