#include "harness/checks.hpp"

#include "harness/table.hpp"
#include "harness/workload.hpp"
#include "peers/stencil.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace benchmark {
namespace {

/// The largest |value(i, j)|, or NaN if there is one.
template <class Function> double largest_of(Index nr, Index nz, const Function& value) {
    double found = 0;
    for (Index i = 0; i < nr; ++i)
        for (Index j = 0; j < nz; ++j) {
            const double magnitude = std::abs(value(i, j));
            if (std::isnan(magnitude))
                return magnitude;
            found = std::max(found, magnitude);
        }
    return found;
}

double ghost(ap::Boundary kind, double inside, double opposite, double value) {
    if (kind == ap::Boundary::periodic)
        return opposite;
    return kind == ap::Boundary::dirichlet ? 2 * value - inside : inside;
}

bool borders_on_free_side(const ap::Problem& problem, Index i, Index j) {
    const auto& sides = problem.boundaries;
    return (sides.outer == ap::Boundary::free && i == problem.grid.nr() - 1) ||
           (sides.bottom == ap::Boundary::free && j == 0) ||
           (sides.top == ap::Boundary::free && j == problem.grid.nz() - 1);
}

bool borders_on_electrode(const ap::Problem& problem, Index i, Index j) {
    const auto& grid = problem.grid;
    return std::any_of(problem.electrodes.begin(), problem.electrodes.end(), [&](const auto& one) {
        const auto inside = [&](double dr, double dz) {
            return one.level_set(grid.r(i) + dr, grid.z(j) + dz) <= 0;
        };
        return inside(grid.dr(i), 0) || inside(-grid.dr(i), 0) || inside(0, grid.dz()) ||
               inside(0, -grid.dz());
    });
}

} // namespace

double largest(ConstView array) {
    return largest_of(array.nr(), array.nz(), array);
}

double largest_difference(ConstView found, ConstView expected) {
    return largest_of(found.nr(), found.nz(),
                      [&](Index i, Index j) { return found(i, j) - expected(i, j); });
}

double relative_difference(ConstView found, ConstView expected) {
    return largest_difference(found, expected) / largest(expected);
}

void require_small(const std::string& what, double error, double tolerance) {
    if (!(error <= tolerance))
        throw std::runtime_error("wrong answer: " + what + " is " + as_text(error, 3) +
                                 ", and should be at most " + as_text(tolerance, 3));
}

void check_agreement(const std::string& name, ConstView found, ConstView expected,
                     double tolerance) {
    require_small("the relative error of '" + name + "'", relative_difference(found, expected),
                  tolerance);
}

void check_stencil(const std::string& name, const ap::Problem& problem, ConstView f, ConstView phi,
                   double top) {
    const auto& sides = problem.boundaries;
    const Index last_i = phi.nr() - 1, last_j = phi.nz() - 1;
    const double dz2 = problem.grid.dz() * problem.grid.dz();
    const auto rows = radial_rows(problem.grid);

    const auto residual = [&](Index i, Index j) {
        if (borders_on_free_side(problem, i, j) || borders_on_electrode(problem, i, j))
            return 0.0;
        const RadialRow& row = rows[static_cast<std::size_t>(i)];
        const double here = phi(i, j);
        const double inner = i > 0 ? phi(i - 1, j) : here;
        const double outer = i < last_i ? phi(i + 1, j) : ghost(sides.outer, here, 0, 0);
        const double below = j > 0 ? phi(i, j - 1) : ghost(sides.bottom, here, phi(i, last_j), 0);
        const double above = j < last_j ? phi(i, j + 1) : ghost(sides.top, here, phi(i, 0), top);
        return (row.outward * (outer - here) - row.inward * (here - inner)) / row.weight +
               (above - 2 * here + below) / dz2 - problem.screening * problem.screening * here -
               problem.source_scale * f(i, j);
    };
    // Round-off in the residual grows with the terms that cancel in it.
    const double scale = 8 * largest(phi) / dz2;
    require_small("the relative residual of '" + name + "'",
                  largest_of(phi.nr(), phi.nz(), residual) / scale, 1e-11);
}

void check_free_sides(const std::string& name, const ap::Problem& problem, ConstView f,
                      ConstView phi) {
    const auto margin = [](ap::Boundary kind) -> Index {
        return kind == ap::Boundary::free ? 8 : 0;
    };
    const auto& sides = problem.boundaries;
    const Size size{f.nr() + margin(sides.outer),
                    f.nz() + margin(sides.bottom) + margin(sides.top)};
    const Array larger(size);
    const ap::View<double> shared(&larger.view()(0, margin(sides.bottom)), f.nr(), f.nz(), size.nz,
                                  1);
    fill(shared, f);

    ap::Problem moved = problem;
    moved.grid = grid_of(size);
    ap::Solver(moved).solve(larger.view(), larger.view());
    check_agreement(name + ", against a larger domain", phi, shared, 1e-9);
}

void check_sum_of_terms(const std::string& name, const ap::Grid& grid,
                        const std::vector<ap::PhotoionizationTerm>& terms, ConstView emission,
                        ConstView rate) {
    const Array one({grid.nr(), grid.nz()}), sum({grid.nr(), grid.nz()});
    for (const auto& term : terms) {
        const ap::Problem problem{
            .grid = grid, .screening = term.screening, .source_scale = -term.coefficient};
        ap::Solver(problem).solve(emission, one.view());
        check_stencil(name + ", one term", problem, emission, one.view());
        fill(sum.view(), [&](Index i, Index j) { return sum.view()(i, j) + one.view()(i, j); });
    }
    check_agreement(name, rate, sum.view(), 1e-10);
}

void check_field(const std::string& name, const ap::Grid& grid, ConstView phi, ConstView er,
                 ConstView ez) {
    const double radial = largest_of(grid.nr() - 1, grid.nz(), [&](Index i, Index j) {
        return er(i + 1, j) * (grid.r(i + 1) - grid.r(i)) + phi(i + 1, j) - phi(i, j);
    });
    const double axial = largest_of(grid.nr(), grid.nz() - 1, [&](Index i, Index j) {
        return ez(i, j + 1) * grid.dz() + phi(i, j + 1) - phi(i, j);
    });
    require_small("the field's error in '" + name + "'", (radial + axial) / largest(phi), 1e-11);
}

} // namespace benchmark
