#include "radial/singular_mode.hpp"

#include "radial/mode_factors.hpp"

#include <array>
#include <numeric>

namespace axipoisson::detail {

SingularMode::SingularMode(const RadialStencil& stencil)
    : sources_(stencil.nr), uniform_(stencil.volume),
      volume_(std::accumulate(uniform_.begin(), uniform_.end(), 0.0)) {
    ModeFactors factors(stencil);
    factors.factor(0);
    factors.solve(uniform_.data());
    uniform_mean_ =
        std::inner_product(uniform_.begin(), uniform_.end(), stencil.volume.begin(), 0.0) / volume_;
}

// The matrix is symmetric, so the volume integral of the solution is uniform . source.
double SingularMode::settle(const Partition& partition, std::vector<double>& row_offsets) const {
    std::array<double, 2> sums{};
    auto& [total, integral] = sums;
    for (Index i = partition.rows.first; i < partition.rows.end; ++i) {
        total += sources_[i];
        integral += uniform_[i] * sources_[i];
    }
    if (partition.neighbours != nullptr)
        partition.neighbours->sum(sums.data(), std::ssize(sums));
    const double density = -total / volume_;
    for (Index i = partition.rows.first; i < partition.rows.end; ++i)
        row_offsets[i] = density * (uniform_[i] - uniform_mean_) - integral / volume_;
    return density;
}

} // namespace axipoisson::detail
