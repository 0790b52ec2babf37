// The discharges that the studies simulate, in SI units.
#pragma once

#include "simulation.hpp"

#include <cmath>

namespace streamer {

/// exp(-d^2 / width^2), d being the distance from a point on the axis.
inline double gaussian(double r, double z, double centre, double width) {
    return std::exp(-(r * r + (z - centre) * (z - centre)) / (width * width));
}

inline Coefficients from_townsend(double field, double mobility, double diffusion, double alpha,
                                  double eta) {
    return {mobility, diffusion, alpha * mobility * field, (alpha - eta) * mobility * field};
}

/// The positive streamer of Bagheri et al. (2018), Plasma Sources Sci. Technol. 27, 095002.
inline Discharge bagheri(double background) {
    const Gas air([](double field) {
        const double alpha =
            (1.1944e6 + 4.3666e26 / std::pow(field, 3)) * std::exp(-2.73e7 / field);
        return from_townsend(field, 2.3987 * std::pow(field, -0.26),
                             4.3628e-3 * std::pow(field, 0.22), alpha, 340.75);
    });
    return {.gap = 12.5e-3,
            .voltage = 18.75e3,
            .gas = air,
            .electrons = [=](double, double) { return background; },
            .ions = [=](double r,
                        double z) { return background + 5e18 * gaussian(r, z, 10e-3, 0.4e-3); }};
}

inline Discharge bagheri_case_1() {
    return bagheri(1e13);
}

inline Discharge bagheri_case_3() {
    constexpr double pressure = 750, oxygen_pressure = 150, quenching_pressure = 30; // Torr
    Discharge discharge = bagheri(1e9);
    discharge.photoionization = axipoisson::bourdon_three_term(oxygen_pressure * axipoisson::torr);
    discharge.photons_per_ionization = 0.075 * quenching_pressure / (pressure + quenching_pressure);
    return discharge;
}

/// The negative streamer in section 4 of Malagón-Romero and Luque (2018). The paper gives no
/// coefficients; these are from Luque's public codes. Its model has no diffusion.
inline Discharge malagon_romero_luque() {
    const Gas air([](double field) {
        return from_townsend(field, 0.0372193, 0, 4.332e5 * std::exp(-2e7 / field),
                             2000 * std::exp(-3e6 / field));
    });
    constexpr double gap = 20e-3;
    const auto seed = [](double r, double z) {
        return 1e20 * std::exp(-std::hypot(r, z - gap) / 0.7e-3);
    };
    return {.gap = gap, .voltage = -27e5 * gap, .gas = air, .electrons = seed, .ions = seed};
}

/// The same, with only that part of the seed which a domain of radius 5 mm holds. A millionth
/// stays outside, since round-off would turn an empty cell beside a full one negative.
inline Discharge malagon_romero_luque_cut_seed() {
    Discharge discharge = malagon_romero_luque();
    discharge.electrons = discharge.ions = [whole = discharge.ions](double r, double z) {
        return (r < 5e-3 ? 1 : 1e-6) * whole(r, z);
    };
    return discharge;
}

} // namespace streamer
