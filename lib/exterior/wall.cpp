#include "exterior/wall.hpp"

#include "exterior/bessel.hpp"
#include "exterior/exact_drop.hpp"

#include <cmath>

namespace axipoisson::detail {

Wall::Wall(const Grid& grid, const Boundaries& kinds, double screening, Closure closure)
    : kinds_(kinds), closure_(closure), radius_(grid.radius() / grid.dr(grid.nr() - 1)),
      width_(grid.dr(grid.nr() - 1) / grid.dz()), radius_ratio_(grid.r_face(0) / grid.radius()),
      screening_(screening * grid.dz()) {}

double Wall::drop(double angle, double mu, double leak) const {
    if (kinds_.outer == Boundary::dirichlet)
        return grounded_drop;
    // The unscreened constant mode is a + b log r outside. An inner conductor keeps it bounded.
    // Without one its level is a convention: zero on the wall.
    if (mu == 0)
        return kinds_.inner == Boundary::dirichlet ? insulating_drop : grounded_drop;
    if (kinds_.outer == Boundary::neumann)
        return insulating_drop;
    return closure_ == Closure::bessel ? bessel_drop(angle, leak)
                                       : exact_drop(radius_, std::sqrt(mu) * width_);
}

// The paper's first solve gives last = y / p, with p the grounded pivot. Its wall value is
// 2 last / (dr k (I1/I0 + K1/K0)), and the second solve adds 2 c times that to y. So the two solves
// together divide y by p / (1 + gain).
double Wall::bessel_drop(double angle, double leak) const {
    const double q = std::hypot(angle, screening_) * width_, x = q * radius_;
    const double ratios =
        bessel_interior_ratio(x, x * radius_ratio_, kinds_.inner) + bessel_k_ratio(x);
    const double gain = 4 * radius_ / (q * ratios * (leak + grounded_drop * radius_));
    return (grounded_drop - gain * leak / radius_) / (1 + gain);
}

void Wall::far_values(const Modes& modes, const Row& mu, double bottom, double top,
                      double* values) {
    // In this form equal slopes at two Neumann ends cancel exactly, however weak the screening.
    const double even = 0.5 * (bottom + top), odd = 0.5 * (bottom - top);
    for (Index slot = 0; slot < modes.slots; ++slot)
        values[slot] = (even * (modes.bottom[slot] + modes.top[slot]) +
                        odd * (modes.bottom[slot] - modes.top[slot])) /
                       mu[slot];
    if (mu[0] == 0)
        values[0] = 0;
}

} // namespace axipoisson::detail
