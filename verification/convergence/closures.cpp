// The paper's Table 1: a small sphere, with the free side at three radii.
#include "charged_sphere.hpp"
#include "support/csv.hpp"
#include "support/guarded.hpp"
#include "support/progress.hpp"

namespace verification {
namespace {

void run() {
    const ChargedSphere sphere(0.1e-3, 1e-6);
    const auto potential = [&](double wall_radius, ap::Closure closure) {
        const auto problem = sphere.problem(wall_radius);
        Array phi = sphere.density(problem.grid);
        ap::Solver(problem, {.closure = closure}).solve(phi, phi);
        return phi;
    };

    Progress progress("method of images");
    const Array images = sample(sphere.problem(1e-3).grid, [&](double r, double z) {
        if (z < 1e-6)
            progress.update(r / 1e-3);
        return sphere.potential(r, z);
    });
    const Array wider = potential(1.2e-3, ap::Closure::exact);

    CsvWriter csv("errors.csv", "wall_radius,bessel_to_wider,exact_to_wider,exact_to_images");
    for (const double wall_radius : {0.2e-3, 0.5e-3, 1e-3}) {
        const double bessel = l2_error(potential(wall_radius, ap::Closure::bessel), wider);
        const Array exact = potential(wall_radius, ap::Closure::exact);
        csv.row(wall_radius, bessel, l2_error(exact, wider), l2_error(exact, images));
    }
}

} // namespace
} // namespace verification

int main() {
    return verification::guarded(verification::run);
}
