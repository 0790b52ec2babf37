#include "exterior/wall.hpp"

namespace axipoisson::detail {

Wall::Wall(const Operator& equations, Closure closure, bool electrodes_fix_level)
    : link_(equations.radial.conductance[equations.radial.unknowns.end]),
      shift_(equations.combination.radial_shift(0)),
      constant_decays_(equations.azimuthal_mode > 0 ||
                       equations.combination.shift + equations.outside_reaction(Side::outer) > 0) {
    const Line& radial = equations.radial;
    const Index last = radial.points.end - 1;
    ground_conductance_ = equations.on_nodes ? radial.conductance[last]
                                             : radial.high.area / radial.resistance_above[last];
    if (radial.high.kind == Boundary::free)
        free_.emplace(equations, closure);

    if (equations.azimuthal_mode > 0 || radial.low.kind == Boundary::dirichlet ||
        radial.high.kind == Boundary::dirichlet)
        return;
    if (electrodes_fix_level && equations.has_constant_mode())
        ground_ = Ground::electrodes;
    else if (!constant_decays_)
        ground_ = free_ ? Ground::convention : Ground::null_space;
}

double Wall::admittance(double mu, double inside) const {
    return free_ ? free_->admittance(mu, inside) : link_;
}

std::complex<double> Wall::admittance(std::complex<double> mu) const {
    return free_ ? free_->admittance(mu) : link_;
}

// If it does not decay it is a + b log r outside, and stays bounded only if nothing flows out.
double Wall::constant_admittance(double inside) const {
    return ground_conductance() + (free_ && !constant_decays_ ? 0 : admittance(shift_, inside));
}

} // namespace axipoisson::detail
