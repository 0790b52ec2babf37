#include "exterior/background.hpp"

#include "radial/mode_factors.hpp"

#include <cmath>

namespace axipoisson::detail {

Background::Background(const RadialStencil& stencil, Index nz, const Boundaries& kinds,
                       double screening, double drop)
    : nz_(nz), kinds_(kinds),
      closed_end_(kinds.bottom == Boundary::free ? kinds.top : kinds.bottom),
      inner_conductance_(stencil.conductance[0]), rate_(2 * std::asinh(0.5 * screening)) {
    ModeFactors factors(stencil);
    factors.factor(screening * screening);
    factors.close(drop);
    wire_ = factors.response(0);
    wire_flux_ = stencil.wall_conductance() * drop * wire_.back();
}

// An end's source s means ghost = s - inside at a Dirichlet end, and ghost = s + inside at a
// Neumann one.
double Background::plate(Index distance) const {
    if (plate_source_ == 0)
        return 0;
    const auto cells = static_cast<double>(distance);
    const double decayed = plate_source_ * std::exp(-rate_ * (cells + 1));
    if (closed_end_ == Boundary::dirichlet)
        return decayed / (1 + std::exp(-rate_));
    return rate_ > 0 ? -decayed / std::expm1(-rate_) : -plate_source_ * (cells + 0.5);
}

Tails Background::take_out(Rim& sources, double* inner_source, Offsets& offsets) {
    const bool free_bottom = kinds_.bottom == Boundary::free,
               free_top = kinds_.top == Boundary::free;
    std::vector<double>& closed = free_bottom ? sources.top : sources.bottom;
    plate_source_ = closed.back();
    for (double& source : closed)
        source -= plate_source_;

    // Over a Dirichlet plate, the wire's image makes its potential decay.
    const double below = inner_source[0], above = inner_source[nz_ - 1];
    Tails tails{.bottom = {}, .top = {}, .rate = rate_};
    wire_source_ = 0;
    if (free_bottom && free_top) {
        wire_source_ = 0.5 * (below + above);
        tails.bottom.steady = 0.5 * (below - above);
        tails.top.steady = -tails.bottom.steady;
    } else {
        Tails::End& tail = free_bottom ? tails.bottom : tails.top;
        (closed_end_ == Boundary::neumann ? wire_source_ : tail.steady) =
            free_bottom ? below : above;
        tail.fading = -inner_conductance_ * plate(nz_);
    }

    offsets.active = plate_source_ != 0 || wire_source_ != 0;
    for (Index j = 0; j < nz_; ++j) {
        offsets.along_z[j] = plate(free_bottom ? nz_ - 1 - j : j);
        inner_source[j] -= wire_source_ + inner_conductance_ * offsets.along_z[j];
    }
    for (std::size_t i = 0; i < wire_.size(); ++i)
        offsets.along_r[i] = wire_source_ * wire_[i];
    return tails;
}

} // namespace axipoisson::detail
