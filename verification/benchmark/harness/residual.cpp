#include "harness/residual.hpp"

#include "harness/workload.hpp"

#include <cmath>

namespace benchmark {
namespace {

constexpr Index margin = 2;

double permittivity_at(const ap::Problem& problem, double r, double z) {
    for (const auto& body : problem.dielectrics)
        if (body.level_set(r, z) < 0)
            return body.permittivity();
    return 1;
}

bool is_constant_around(ConstView values, Index i, Index j) {
    for (Index row = i - margin; row <= i + margin; ++row)
        for (Index column = j - margin; column <= j + margin; ++column)
            if (values(row, column) != values(i, j))
                return false;
    return true;
}

/// The Laplacian with the azimuthal term, and the diagonal of its stencil.
struct Applied {
    double value, diagonal;
};

Applied apply_stencil(const ap::Problem& problem, ConstView phi, Index i, Index j) {
    const ap::Grid& grid = problem.grid;
    const double r = grid.r(i), z = grid.z(j), here = phi(i, j);
    const double ring = (grid.r_face(i) + grid.r_face(i + 1)) / 2 * grid.dr(i);
    const double inward = grid.r_face(i) / (r - grid.r(i - 1)) / ring;
    const double outward = grid.r_face(i + 1) / (grid.r(i + 1) - r) / ring;
    const double down = 1 / (z - grid.z(j - 1)) / grid.cell_height(j);
    const double up = 1 / (grid.z(j + 1) - z) / grid.cell_height(j);
    const double azimuthal = std::pow(problem.azimuthal_mode / r, 2);
    return {inward * (phi(i - 1, j) - here) + outward * (phi(i + 1, j) - here) +
                down * (phi(i, j - 1) - here) + up * (phi(i, j + 1) - here) - azimuthal * here,
            inward + outward + down + up + azimuthal};
}

} // namespace

void check_interior(const std::string& name, const ap::Problem& problem, ConstView f,
                    ConstView phi) {
    const ap::Grid& grid = problem.grid;
    const Array permittivities({grid.nr(), grid.nz()}), residuals({grid.nr(), grid.nz()});
    const auto epsilon = permittivities.view();
    fill(epsilon, [&](Index i, Index j) { return permittivity_at(problem, grid.r(i), grid.z(j)); });

    for (Index i = margin; i < grid.nr() - margin; ++i)
        for (Index j = margin; j < grid.nz() - margin; ++j)
            if (is_constant_around(epsilon, i, j)) {
                const auto [value, diagonal] = apply_stencil(problem, phi, i, j);
                residuals.view()(i, j) =
                    (value - problem.source_scale * f(i, j) / epsilon(i, j)) / diagonal;
            }
    require_small("the relative residual of '" + name + "'",
                  largest(residuals.view()) / largest(phi), 1e-10);
}

} // namespace benchmark
