// Solves for a known potential on finer and finer grids, with boundary data taken from it.
#pragma once

#include "solution.hpp"
#include "support/csv.hpp"

#include <functional>
#include <string>
#include <utility>
#include <vector>

namespace verification {

/// A known solution at one point, with source = laplacian(phi) - screening^2 phi.
struct Point {
    double phi = 0, er = 0, ez = 0, source = 0;

    void add(double weight, const Point& other) {
        phi += weight * other.phi;
        er += weight * other.er;
        ez += weight * other.ez;
        source += weight * other.source;
    }
};
using Exact = std::function<Point(double r, double z)>;

/// A problem without its cells.
struct Case {
    ap::Boundaries boundaries;
    double screening = 0;
    bool stretched = false;
    double inner_radius = 0, radius = 1, length = 1;

    /// n x n cells. Stretched ones widen smoothly, to cosh(2) = 3.8 times the first.
    ap::Grid grid(Index n) const {
        std::vector<double> faces;
        for (Index i = 0; i <= n; ++i) {
            const double even = static_cast<double>(i) / static_cast<double>(n);
            const double fraction = stretched ? std::sinh(2 * even) / std::sinh(2.0) : even;
            faces.push_back(inner_radius + (radius - inner_radius) * fraction);
        }
        return ap::Grid::from_faces(faces, n, length);
    }

    /// Nothing fixes the level, so the solver returns a potential of zero mean.
    bool singular() const {
        const auto floats = [](ap::Boundary kind) {
            return kind == ap::Boundary::neumann || kind == ap::Boundary::periodic;
        };
        return screening == 0 && floats(boundaries.inner) && floats(boundaries.outer) &&
               floats(boundaries.bottom) && floats(boundaries.top);
    }
};

/// Solves with the data that `exact` has on each Dirichlet and Neumann side.
inline Solution solve_for(const ap::Problem& problem, const Array& source, const Exact& exact) {
    const auto& grid = problem.grid;
    const auto datum = [&](ap::Boundary kind, double r, double z, double Point::*normal_field) {
        if (kind == ap::Boundary::dirichlet)
            return exact(r, z).phi;
        return kind == ap::Boundary::neumann && r > 0 ? -(exact(r, z).*normal_field) : 0.0;
    };
    std::vector<double> inner, outer, bottom, top;
    for (Index j = 0; j < grid.nz(); ++j) {
        inner.push_back(datum(problem.boundaries.inner, grid.r_face(0), grid.z(j), &Point::er));
        outer.push_back(datum(problem.boundaries.outer, grid.radius(), grid.z(j), &Point::er));
    }
    for (Index i = 0; i < grid.nr(); ++i) {
        bottom.push_back(datum(problem.boundaries.bottom, grid.r(i), 0, &Point::ez));
        top.push_back(datum(problem.boundaries.top, grid.r(i), grid.length(), &Point::ez));
    }
    // Past a free side every solution here has zero data on the ends; keep round-off out of them.
    if (problem.boundaries.outer == ap::Boundary::free)
        bottom.back() = top.back() = 0;
    return solve(problem, source, {.inner = inner, .outer = outer, .bottom = bottom, .top = top});
}

/// Writes the largest errors over all cells and faces, and over the row next to the inner side.
class Refinement {
  public:
    explicit Refinement(std::vector<Index> sizes) : sizes_(std::move(sizes)) {}

    void run(const std::string& name, const Case& setting, const Exact& exact) {
        for (const Index n : sizes_)
            measure(name, setting, setting.grid(n), exact);
    }

  private:
    void measure(const std::string& name, const Case& setting, const ap::Grid& grid,
                 const Exact& exact) {
        Array source(grid), expected(grid);
        for (Index i = 0; i < grid.nr(); ++i)
            for (Index j = 0; j < grid.nz(); ++j) {
                const Point point = exact(grid.r(i), grid.z(j));
                source(i, j) = point.source;
                expected(i, j) = point.phi;
            }
        const auto [phi, er, ez, report] = solve_for(
            {.grid = grid, .boundaries = setting.boundaries, .screening = setting.screening},
            source, exact);
        const double volume = integral(grid, sample(grid, [](double, double) { return 1.0; }));
        const double level = setting.singular() ? integral(grid, expected) / volume : 0;

        LargestError potential, field, first_potential, first_field;
        for (Index j = 0; j < grid.nz(); ++j)
            field.add(er(0, j), grid.r_face(0) > 0 ? exact(grid.r_face(0), grid.z(j)).er : 0);
        for (Index i = 0; i < grid.nr(); ++i) {
            for (Index j = 0; j < grid.nz(); ++j) {
                potential.add(phi(i, j), expected(i, j) - level);
                field.add(er(i + 1, j), exact(grid.r_face(i + 1), grid.z(j)).er);
            }
            for (Index j = 0; j <= grid.nz(); ++j)
                field.add(ez(i, j), exact(grid.r(i), grid.z_face(j)).ez);
            if (i == 0) {
                first_potential = potential;
                first_field = field;
            }
        }
        csv_.row(name, setting.stretched ? "stretched" : "uniform", grid.nr(), potential.relative(),
                 field.relative(), first_potential.relative(), first_field.relative());
    }

    std::vector<Index> sizes_;
    CsvWriter csv_{"errors.csv", "case,grid,cells,potential,field,inner_potential,inner_field"};
};

} // namespace verification
