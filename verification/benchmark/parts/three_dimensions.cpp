// What a Solver3d costs for each point.
#include "harness/memory.hpp"
#include "parts/comparison.hpp"

#include <cmath>
#include <numbers>

namespace benchmark {
namespace {

constexpr Index n_theta = 64;

/// The part of an array that goes as cos(m theta).
void project(ap::View3d<const double> array, double m, ap::View<double> mode) {
    fill(mode, [&](Index i, Index j) {
        double sum = 0;
        for (Index k = 0; k < n_theta; ++k)
            sum += array(k, i, j) *
                   std::cos(2 * std::numbers::pi * m * static_cast<double>(k) / n_theta);
        return sum;
    });
}

} // namespace

void run_three_dimensions(const Settings& settings, Results& results) {
    for (const Size size : settings.sizes_or({{128, 512}})) {
        // One plain grid is a plane, which stays in cache, and one has as many points as the
        // cylinder.
        const Workload plane(size), as_many({8 * size.nr, n_theta / 8 * size.nz}),
            all({n_theta * size.nr, size.nz});
        const ap::View3d<double> f(all.source.view().data(), n_theta, size.nr, size.nz);
        const ap::View3d<double> phi(all.potential.view().data(), n_theta, size.nr, size.nz);
        std::shared_ptr<ap::Solver3d> solver;
        const auto build_and_solve = [&] {
            solver = make_planned<ap::Solver3d>(settings.options, ap::Problem{plane.grid}, n_theta,
                                                ap::Azimuthal::spectral);
            solver->solve(f, phi);
        };
        const double doubles = bytes_kept_by(build_and_solve) / sizeof(double) / all.size.cells();

        const Array expected(size), found(size);
        project(f, 3, expected.view());
        ap::Solver({.grid = plane.grid, .azimuthal_mode = 3})
            .solve(expected.view(), expected.view());
        project(phi, 3, found.view());
        check_agreement("a mode of Solver3d", found.view(), expected.view(), 1e-10);

        const auto seconds = race({{"Solver3d", [&] { solver->solve(f, phi); }},
                                   plain_solve(settings, as_many),
                                   plain_solve(settings, plane)},
                                  settings.seconds)
                                 .seconds;
        const std::string row = std::to_string(n_theta) + "x" + size.name();
        Table table;
        table.set(row, "ns", nanoseconds_per_cell(seconds[0], all.size));
        table.set(row, "over " + as_many.size.name(), seconds[0] / seconds[1]);
        table.set(row, "over " + size.name(), seconds[0] / seconds[2] / n_theta);
        if (can_measure_memory()) {
            table.set(row, "doubles a point", doubles);
            results.at_most("Solver3d, doubles a point", doubles, 2.5);
        }
        results.show("three-dimensions",
                     "Solver3d for each point, and over plain solves for each cell.", table);
        results.at_most("Solver3d / plain solve of as many points", seconds[0] / seconds[1], 2);
    }
}

} // namespace benchmark
