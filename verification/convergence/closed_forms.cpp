// A line charge, a coaxial capacitor, a screened Gaussian, and the photoionization fits.
#include "gaussian.hpp"
#include "support/guarded.hpp"

namespace verification {
namespace {

using ap::Boundary;

/// A unit charge a length, with a density like (1 - x)^2 for x = (2 r)^2 < 1, so that a fraction
/// 1 - (1 - x)^3 lies within r. The potential is zero on the free side at r = 1.
Point line_charge(double r, double /*z*/) {
    const double x = std::min(4 * r * r, 1.0);
    const auto drop = [](double to) { return to * (3 - 1.5 * to + to * to / 3) / 2; };
    return {.phi = (drop(1) - drop(x) - std::log(std::max(r, 0.5))) / (2 * pi),
            .er = (1 - std::pow(1 - x, 3)) / (2 * pi * r),
            .source = -12 / pi * std::pow(1 - x, 2)};
}

constexpr double wire_radius = 0.25;

Point coaxial_capacitor(double r, double /*z*/) {
    return {.phi = std::log(r) / std::log(wire_radius), .er = -1 / (r * std::log(wire_radius))};
}

constexpr double screening = 5;

/// Between grounded plates at z = 0 and 1. The first image left out is down by exp(-27).
Point screened_gaussian(double r, double z) {
    Point sum;
    for (int k = -5; k <= 5; ++k)
        sum.add(k % 2 == 0 ? 1 : -1, Gaussian{0.1, screening}.ball(r, z - 0.5 - k));
    return sum;
}

void refine_potentials() {
    Refinement refinement({32, 64, 128, 256});
    const ap::Boundaries endless{.bottom = Boundary::periodic, .top = Boundary::periodic};
    const ap::Boundaries coaxial{Boundary::dirichlet, Boundary::dirichlet, Boundary::neumann,
                                 Boundary::neumann};
    for (const bool stretched : {false, true}) {
        refinement.run("line charge", {endless, 0, stretched}, line_charge);
        refinement.run("coaxial capacitor", {coaxial, 0, stretched, wire_radius},
                       coaxial_capacitor);
        refinement.run("screened Gaussian", {{}, screening, stretched}, screened_gaussian);
    }
}

/// A unit emission 0.1 mm wide, in all of space.
void photoionize(const std::string& fit, const std::vector<ap::PhotoionizationTerm>& terms,
                 CsvWriter& profiles, CsvWriter& integrals) {
    constexpr double width = 0.1e-3;
    const auto rate_on = [&](const ap::Grid& grid) {
        Array rate = sample(grid, [&](double r, double z) {
            return -Gaussian{width}.ball(r, z - grid.length() / 2).source;
        });
        const double emitted = integral(grid, rate);
        ap::Photoionization(grid, terms, {.bottom = Boundary::free, .top = Boundary::free})
            .solve(rate, rate);
        return std::pair{rate, emitted};
    };

    // A domain narrower than the longest decay length, 1.2 mm, needs the free sides.
    for (const Index n : {32, 64, 128, 256}) {
        const auto grid = ap::Grid::uniform(n, 2 * n, 5 * width, 10 * width);
        const Array expected = sample(grid, [&](double r, double z) {
            double sum = 0;
            for (const auto& term : terms)
                sum +=
                    term.coefficient * Gaussian{width, term.screening}.ball(r, z - 5 * width).phi;
            return sum;
        });
        profiles.row(fit, n, largest_error(rate_on(grid).first, expected));
    }

    // A domain of 16 decay lengths holds all but 2e-6 of the photons.
    const auto wide = ap::Grid::stretched({width / 4, 5 * width, 1.05, 20e-3}, 1600, 40e-3);
    const auto [rate, emitted] = rate_on(wide);
    integrals.row(fit, integral(wide, rate) / emitted);
}

void run() {
    refine_potentials();
    CsvWriter profiles("photoionization.csv", "fit,cells,rate");
    CsvWriter integrals("integrals.csv", "fit,ratio");
    photoionize("two terms", ap::bourdon_two_term(150 * ap::torr), profiles, integrals);
    photoionize("three terms", ap::bourdon_three_term(150 * ap::torr), profiles, integrals);
}

} // namespace
} // namespace verification

int main() {
    return verification::guarded(verification::run);
}
