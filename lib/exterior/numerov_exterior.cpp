// The rows are eliminated from the outside in, which forgets its start as fast as the square of the
// solution decays. Long waves decay too slowly, and start from K_m. That solves the rows to
// (k step)^4 / 500, and what is left of this error at the wall is below 1e-12.
#include "exterior/numerov_exterior.hpp"

#include "exterior/decay_rate.hpp"
#include "exterior/log_derivatives.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace axipoisson::detail {
namespace {

constexpr int most_rows = 400;

} // namespace

NumerovExterior::NumerovExterior(double radius, double m) : radius_(radius), m_(m) {
    NumerovLink inward = numerov_link(radius, m);
    for (int k = 1; k <= most_rows; ++k) {
        const NumerovLink outward = numerov_link(radius + k, m);
        rows_.push_back({inward.conductance, inward.reaction + outward.reaction,
                         numerov_weight(radius + k, m, inward, outward)});
        inward = outward;
    }
}

double NumerovExterior::admittance(double mu) const {
    return eliminate(mu);
}

std::complex<double> NumerovExterior::admittance(std::complex<double> mu) const {
    return eliminate(mu);
}

template <class T> T NumerovExterior::eliminate(T mu) const {
    const double wave_rate = std::real(decay_rate(std::sqrt(std::complex<double>(mu))));
    const double rate = std::max(wave_rate, std::min(m_ / (radius_ + most_rows), 1.0));
    const double needed = std::ceil(19 / rate);
    T admittance = needed <= most_rows ? T{} : far_admittance(mu);
    for (auto k = static_cast<int>(std::min<double>(needed, most_rows)); k-- > 0;) {
        const OuterRow& row = rows_[k];
        const T to_ground = admittance + row.reaction + mu * row.weight;
        admittance = row.conductance * (to_ground / (row.conductance + to_ground));
    }
    return admittance;
}

// The last row's conductance times 1 - K(k (r + 1)) / K(k r). The logarithm of that ratio is the
// integral of k_decay over log r, for which two Gauss points are enough this far out.
template <class T> T NumerovExterior::far_admittance(T mu) const {
    const T wavenumber = std::sqrt(mu / (1.0 + mu / 12.0));
    const double radius = radius_ + most_rows, span = std::log1p(1 / radius);
    T half_log = 0;
    for (const double node : {-std::numbers::inv_sqrt3, std::numbers::inv_sqrt3})
        half_log +=
            0.25 * span * k_decay(T{m_}, wavenumber * (radius * std::exp(0.5 * span * (1 + node))));
    return 2 * numerov_link(radius, m_).conductance * std::exp(-half_log) * std::sinh(half_log);
}

} // namespace axipoisson::detail
