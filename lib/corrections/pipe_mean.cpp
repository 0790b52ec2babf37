#include "corrections/pipe_mean.hpp"

#include <numeric>

namespace axipoisson::detail {

PipeMean::PipeMean(const Operator& equations, const FaceNetwork& network, bool electrodes_fix_level)
    : screened_(equations.screening_squared > 0) {
    const Stencil radial = equations.radial.stencil();
    cross_section_ = std::accumulate(radial.weight, radial.weight + radial.size, 0.0);
    const Boundary bottom = equations.kinds.bottom, top = equations.kinds.top;
    if (screened_ || bottom == Boundary::dirichlet || top == Boundary::dirichlet) {
        factors_ = network.factor(equations.combination.axial_shift(0));
        return;
    }

    depths_.push_back(0);
    for (Index run = 0; run + 1 < network.size(); ++run)
        depths_.push_back(depths_.back() + network.resistance(run));
    // The face of a node on a Neumann end lies behind the plate.
    const auto behind = [&](const Contact& contact) {
        return equations.on_nodes ? 1 / contact.conductance : 0;
    };
    downward_share_ = bottom == top ? 0.5 : bottom == Boundary::free ? 1 : 0;
    if (bottom == Boundary::neumann)
        level_ = behind(network.contacts().front());
    if (top == Boundary::neumann)
        level_ = behind(network.contacts().back()) - depths_.back();
    if (electrodes_fix_level) {
        level_ += 2 * depths_.back();
        ground_resistance_ = 2 * depths_.back() / cross_section_;
    }
}

void PipeMean::solve(std::span<Number> values) const {
    if (!factors_.empty()) {
        FaceNetwork::solve(factors_, values);
        return;
    }
    const Number charge = std::accumulate(values.begin(), values.end(), Number{});
    const Number moment =
        std::inner_product(values.begin(), values.end(), depths_.begin(), Number{});
    Number potential = level_ * charge - (1 - downward_share_) * moment;
    Number upward_flux = -downward_share_ * charge;
    for (std::size_t face = 0; face < values.size(); ++face) {
        if (face > 0)
            potential -= upward_flux * (depths_[face] - depths_[face - 1]);
        upward_flux += values[face];
        values[face] = potential;
    }
}

} // namespace axipoisson::detail
