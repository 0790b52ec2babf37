#include "streamer/cases.hpp"
#include "streamer/output.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <limits>

namespace ap = axipoisson;
using namespace streamer;

namespace {

constexpr double gap = 1e-3;

Gas constant_gas(const Coefficients& coefficients) {
    return Gas([=](double) { return coefficients; });
}

double nothing(double, double) {
    return 0;
}

Grid grid_of(Index nz) {
    return Grid::stretched({gap / nz, 0.15 * gap, 1 + 4.0 / nz, 0.5 * gap}, nz, gap);
}

void run(Simulation& simulation, double until) {
    while (simulation.time() < until)
        simulation.step_toward(until);
}

/// The largest of function(i, j) over the cells.
template <class Function> double largest(const Grid& grid, const Function& function) {
    double result = -std::numeric_limits<double>::infinity();
    for (Index i = 0; i < grid.nr(); ++i)
        for (Index j = 0; j < grid.nz(); ++j)
            result = std::max(result, function(i, j));
    return result;
}

/// A seed with a sharp edge in mid-gap, in a field that ionizes. It leaves the walls empty.
Discharge avalanche() {
    const auto ball = [](double r, double z) {
        return std::hypot(r, z - gap / 2) < 0.08 * gap ? 1e19 : 0.0;
    };
    const auto ions = [=](double r, double z) { return 1.5 * ball(r, z); };
    return {gap, 8e6 * gap, bagheri_case_1().gas, ball, ions};
}

} // namespace

TEST_CASE("a thin Gaussian cloud drifts, spreads and grows as the closed form does") {
    constexpr double mobility = 0.04, diffusion = 1, growth = 5e8, width = 0.07 * gap, end = 1e-9;
    for (const double velocity : {2e5, -2e5}) {
        const auto exact = [=](double r, double z, double t) {
            const double spread = std::sqrt(width * width + 4 * diffusion * t);
            return std::exp(growth * t) * std::pow(width / spread, 3) *
                   gaussian(r, z, gap / 2 + velocity * (t - end / 2), spread);
        };
        const auto error = [&](Index nz) {
            const Grid grid = grid_of(nz);
            Simulation simulation({gap, velocity / mobility * gap,
                                   constant_gas({mobility, diffusion, 0, growth}),
                                   [&](double r, double z) { return exact(r, z, 0); }, nothing},
                                  {grid});
            run(simulation, end);
            const PaddedArray& n = simulation.densities().electrons;
            return largest(grid,
                           [&](Index i, Index j) {
                               return std::abs(n[i][j] - exact(grid.r(i), grid.z(j), end));
                           }) /
                   exact(0, gap / 2 + velocity * end / 2, end);
        };
        const double coarse = error(100), fine = error(200);
        CHECK(fine < 3e-3);
        CHECK(coarse / fine > 3.5);
    }
}

TEST_CASE("a uniform cloud thins under its own field as 1 / (1 + t / tau), at second order") {
    constexpr double mobility = 0.04, density = 1e18;
    constexpr double tau = ap::epsilon_0 / (ap::elementary_charge * mobility * density);
    const auto ball = [](double r, double z) {
        return std::hypot(r, z - gap / 2) < 0.3 * gap ? density : 0.0;
    };
    const auto error = [&](double courant) {
        Simulation simulation({gap, 0, constant_gas({mobility, 0, 0, 0}), ball, nothing},
                              {.grid = grid_of(64), .courant = courant});
        run(simulation, tau);
        return std::abs(simulation.densities().electrons[2][30] / (density / 2) - 1);
    };
    const double coarse = error(0.9), fine = error(0.45);
    CHECK(fine < 1e-3);
    CHECK(coarse / fine > 3.5);
}

TEST_CASE("an avalanche conserves charge, and no density is ever negative") {
    const Grid grid = grid_of(200);
    Simulation simulation(avalanche(), {grid});
    const Densities& densities = simulation.densities();
    const double charge = total(grid, densities.charge), seed = total(grid, densities.electrons);
    double most_negative = 0;
    while (simulation.time() < 2e-10) {
        simulation.step_toward(2e-10);
        const auto deficit = [&](Index i, Index j) { return -densities.electrons[i][j]; };
        most_negative = std::max(most_negative, largest(grid, deficit));
    }
    CHECK(most_negative == 0);
    CHECK(total(grid, densities.electrons) > 2 * seed);
    CHECK(std::abs(total(grid, densities.charge) / charge - 1) < 1e-12);
}

TEST_CASE("threads share the rows without changing the result") {
    const Grid grid = grid_of(64);
    Simulation serial(avalanche(), {grid}), threaded(avalanche(), {.grid = grid, .threads = 3});
    run(serial, 1e-10);
    run(threaded, 1e-10);
    CHECK(largest(grid, [&](Index i, Index j) {
              return std::abs(serial.densities().electrons[i][j] -
                              threaded.densities().electrons[i][j]);
          }) < 1e-9 * 1e19);
}

TEST_CASE("photons that are absorbed nearby multiply the electrons at the rate of their yield") {
    constexpr double ionization = 1e10, yield = 0.05, screening = 100 / gap, end = 1e-9;
    const auto cloud = [](double r, double z) { return gaussian(r, z, gap / 2, 0.1 * gap); };
    const Grid grid = grid_of(64);
    Simulation simulation({gap,
                           0,
                           constant_gas({0, 0.1, ionization, 0}),
                           cloud,
                           cloud,
                           {{screening, screening * screening}},
                           yield},
                          {.grid = grid, .courant = 0.05});
    const double seed = total(grid, simulation.densities().electrons);
    run(simulation, end);
    const double gain = total(grid, simulation.densities().electrons) / seed;
    CHECK(gain == doctest::Approx(std::exp(yield * ionization * end)).epsilon(1e-4));
}

TEST_CASE("a density that runs away stops the run before the steps vanish") {
    const auto plasma = [](double, double) { return 1e19; };
    Simulation simulation({gap, 0, constant_gas({0.04, 0, 0, 1e10}), plasma, plasma},
                          {grid_of(16)});
    CHECK_THROWS_WITH_AS(run(simulation, 1e-9), doctest::Contains("collapsed"), Unstable);
}

TEST_CASE("a run with too long a step stops, and says when and where") {
    Simulation simulation(avalanche(), {.grid = grid_of(64), .courant = 8});
    CHECK_THROWS_WITH_AS(run(simulation, 1e-9), doctest::Contains(" ns, r = "), Unstable);
    CHECK(simulation.time() < 1e-9);
}
