#include "exterior/free_wall.hpp"

#include "exterior/bessel.hpp"
#include "exterior/exact_drop.hpp"
#include "exterior/log_derivatives.hpp"

#include <cmath>
#include <limits>
#include <numbers>

namespace axipoisson::detail {
namespace {

// The wavenumber of the axial mode whose eigenvalue is 4 sin^2(wavenumber / 2). At the shortest
// wave the arcsine would blow the rounding of mu up to its square root.
double wavenumber(double mu, double shift) {
    const double eigenvalue = std::max(mu - shift, 0.0);
    if (eigenvalue > 4 - 4 * std::numeric_limits<double>::epsilon() * mu)
        return std::numbers::pi;
    return 2 * std::asin(0.5 * std::sqrt(eigenvalue));
}

} // namespace

FreeWall::FreeWall(const Operator& equations, Closure closure)
    : closure_(closure), on_nodes_(equations.on_nodes), inner_(equations.radial.low.kind),
      m_(equations.azimuthal_mode), shift_(equations.combination.shift),
      outside_reaction_(equations.outside_reaction(Side::outer)), radius_(equations.wall_radius),
      step_(equations.radial.high.step),
      radius_ratio_(equations.radial.low.area / (radius_ * step_)),
      link_(equations.radial.conductance[equations.radial.points.end]),
      outside_link_(equations.radial.high.outside_permittivity * radius_) {
    if (equations.order == 4)
        fourth_order_.emplace(radius_ - 0.5, m_);
}

double FreeWall::admittance(double mu, double leak) const {
    return closure_ == Closure::bessel ? bessel_admittance(mu, leak) : exact_admittance(mu);
}

std::complex<double> FreeWall::admittance(std::complex<double> mu) const {
    return exact_admittance(mu);
}

// The link is in series with all that lies past the first point outside, whose conductance to
// ground is outside_link drop / (1 - drop).
template <class T> T FreeWall::exact_admittance(T mu) const {
    if (fourth_order_)
        return fourth_order_->admittance(mu * (step_ * step_));
    const T drop = exact_drop(radius_, std::sqrt(mu + outside_reaction_) * step_, m_);
    return outside_link_ * drop / (outside_link_ / link_ * drop + (1.0 - drop));
}

double FreeWall::bessel_admittance(double mu, double leak) const {
    const double q = std::hypot(wavenumber(mu, shift_), std::sqrt(shift_)) * step_;
    if (on_nodes_) {
        const double span = std::log1p(1 / (radius_ - 0.5)); // from the last node to the next
        return -radius_ * std::expm1(-k_log_ratio(m_, q * (radius_ + 0.5), span));
    }
    // The paper's first solve gives last = y / p, with p the grounded pivot. Its wall value is
    // 2 radius last / stiffness, and the second solve adds the grounded link times that to y. So
    // the two solves together divide y by p / (1 + gain).
    const double grounded = 2 * radius_;
    const double gain = grounded / wall_stiffness(q * radius_) * grounded / (leak + grounded);
    return (grounded - gain * leak) / (1 + gain);
}

// The jump of -r u' across the wall at x = k r, for the solution u that is 1 there, meets the inner
// side's condition and decays outside.
double FreeWall::wall_stiffness(double x) const {
    const double x_inner = x * radius_ratio_;
    if (m_ == 0)
        return x * (bessel_interior_ratio(x, x_inner, inner_) + bessel_k_ratio(x));
    const double stiffness = i_growth(m_, x) + k_decay(m_, x);
    if (radius_ratio_ == 0)
        return stiffness;

    // Inside, u = I + c K. The Wronskian, I K (i_growth + k_decay) = 1, gives I's ratio from K's.
    const double growth = i_growth(m_, x_inner), decay = k_decay(m_, x_inner);
    const double reflected =
        std::exp(-2 * k_log_ratio(m_, x, -std::log(radius_ratio_))) * stiffness / (growth + decay);
    return stiffness / (1 + (inner_ == Boundary::dirichlet ? -1 : growth / decay) * reflected);
}

} // namespace axipoisson::detail
