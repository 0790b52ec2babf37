// The paper's Figure 2: a charged sphere inside free, Neumann and grounded walls.
#include "charged_sphere.hpp"
#include "support/csv.hpp"
#include "support/guarded.hpp"
#include "support/progress.hpp"

#include <boost/math/special_functions/bessel.hpp>

#include <limits>

namespace verification {
namespace {

constexpr double sphere_radius = 3e-3, spacing = 10e-6, narrow = 5e-3;

struct Wall {
    const char* name;
    ap::Boundary kind;
    double radius;
};

/// What a closed wall adds to the radial field on the sphere's surface. Each sine mode is reflected
/// as a multiple of I0(k r), and the sphere acts on the wall as a point charge.
double reflected_field(const Wall& wall, double z) {
    using boost::math::cyl_bessel_i, boost::math::cyl_bessel_k;
    if (wall.kind == ap::Boundary::free)
        return 0;
    constexpr double length = ChargedSphere::length;
    const int order = wall.kind == ap::Boundary::neumann ? 1 : 0;
    double sum = 0;
    for (int m = 1; m < 20; m += 2) {
        const double k = m * pi / length;
        sum += std::cos(k * (z - length / 2)) * k * cyl_bessel_i(1, k * sphere_radius) *
               cyl_bessel_k(order, k * wall.radius) / cyl_bessel_i(order, k * wall.radius);
    }
    return (order == 1 ? -sum : sum) * ChargedSphere::charge / (pi * ap::epsilon_0 * length);
}

void compare_walls(const ChargedSphere& sphere) {
    CsvWriter errors("errors.csv", "wall,wall_radius,axis_potential,equator_field,expected_field");
    CsvWriter profiles("profiles.csv", "wall,wall_radius,r,field,images");
    for (const auto& wall :
         {Wall{"free", ap::Boundary::free, narrow}, Wall{"Neumann", ap::Boundary::neumann, narrow},
          Wall{"Neumann", ap::Boundary::neumann, 2 * narrow},
          Wall{"Neumann", ap::Boundary::neumann, 4 * narrow},
          Wall{"grounded", ap::Boundary::dirichlet, narrow}}) {
        const auto problem = sphere.problem(wall.radius, wall.kind);
        const auto& grid = problem.grid;
        const auto solution = solve(problem, sphere.density(grid));

        LargestError on_axis;
        for (Index j = 0; j < grid.nz(); ++j)
            on_axis.add(solution.phi(0, j), sphere.potential(grid.r(0), grid.z(j)));

        const Index equator = grid.nz() / 2, surface = sphere.cells(sphere_radius);
        const auto images = [&](Index i) {
            return sphere.radial_field(grid.r_face(i), grid.z(equator));
        };
        errors.row(wall.name, wall.radius, on_axis.relative(),
                   solution.er(surface, equator) / images(surface) - 1,
                   reflected_field(wall, grid.z(equator)) / images(surface));
        for (Index i = 0; i <= grid.nr(); ++i)
            profiles.row(wall.name, wall.radius, grid.r_face(i), solution.er(i, equator),
                         images(i));
    }
}

void time_and_map(const ChargedSphere& sphere) {
    const auto problem = sphere.problem(narrow);
    const auto& grid = problem.grid;
    const Array density = sphere.density(grid);
    Array phi(grid);

    const Stopwatch set_up;
    ap::Solver solver(problem);
    const double set_up_seconds = set_up.seconds();
    double best = std::numeric_limits<double>::infinity();
    for (int repeat = 0; repeat < 20; ++repeat) {
        const Stopwatch stopwatch;
        solver.solve(density, phi);
        best = std::min(best, stopwatch.seconds());
    }
    CsvWriter("time.csv", "nr,nz,set_up,solve").row(grid.nr(), grid.nz(), set_up_seconds, best);

    CsvWriter map("potential.csv", "r,z,potential");
    for (Index i = 0; i < grid.nr(); i += 4)
        for (Index j = 0; j < grid.nz(); j += 9)
            map.row(grid.r(i), grid.z(j), phi(i, j));
}

void run() {
    const ChargedSphere sphere(sphere_radius, spacing);
    compare_walls(sphere);
    time_and_map(sphere);
}

} // namespace
} // namespace verification

int main() {
    return verification::guarded(verification::run);
}
