// Order 4: its convergence for every combination of sides, and its errors where it does not belong.
#include "smooth_solutions.hpp"
#include "support/csv.hpp"
#include "support/guarded.hpp"
#include "support/progress.hpp"

#include <array>
#include <random>
#include <string>

namespace verification {
namespace {

using namespace smooth;
using Function = std::function<double(double r, double z)>;

constexpr double pi = std::numbers::pi;
constexpr Boundaries all_of_space{Boundary::neumann, Boundary::free, Boundary::free,
                                  Boundary::free};

const char* points_of(bool on_nodes) {
    return on_nodes ? "nodes" : "cells";
}

void every_side() {
    CsvWriter csv("errors.csv", "case,points,mode,screening,steps,potential,field");
    const auto refine = [&](const std::string& name, const Sides& sides, double screening,
                            const std::function<Exact(const Problem&)>& solution) {
        for (const bool on_nodes : {false, true})
            for (const double mode : {0, 1, 4})
                for (const Index n : {64, 128, 256, 512}) {
                    const Problem problem{
                        .grid = even_grid(on_nodes, n, n, sides.on_axis ? 0 : 0.43, 1.3),
                        .boundaries = sides.kinds,
                        .screening = screening,
                        .azimuthal_mode = mode,
                        .order = 4};
                    const Errors errors = errors_of(problem, solution(problem));
                    csv.row(name, points_of(on_nodes), mode, screening, n, errors.potential,
                            errors.field);
                }
    };
    Progress progress("combinations");
    const auto combinations = every_combination();
    double done = 0;
    for (const Sides& sides : combinations) {
        for (const double screening : {0.0, 1.5})
            refine(name_of(sides), sides, screening, manufactured);
        progress.update(++done / static_cast<double>(combinations.size()));
    }
    refine("multipole in all of space", {all_of_space, true}, 0, [](const Problem& problem) {
        return gaussian_multipole(problem.azimuthal_mode, 0.64, 0.11);
    });
}

std::vector<double> sampled(const Grid& grid, const Function& function) {
    std::vector<double> values;
    for (Index k = 0; k < grid.size(); ++k)
        values.push_back(function(grid.r(k / grid.nz()), grid.z(k % grid.nz())));
    return values;
}

std::vector<double> solved(const Problem& problem, const Function& source) {
    const Grid& grid = problem.grid;
    std::vector<double> phi = sampled(grid, source);
    const axipoisson::View<double> view(phi.data(), grid.nr(), grid.nz());
    axipoisson::Solver(problem).solve(view, view);
    return phi;
}

/// The largest error over the largest value.
double error_of(const Problem& problem, const Function& source, const Function& potential) {
    const std::vector<double> phi = solved(problem, source),
                              exact = sampled(problem.grid, potential);
    double error = 0, largest = 0;
    for (std::size_t k = 0; k < phi.size(); ++k) {
        error = std::isfinite(phi[k]) ? std::max(error, std::abs(phi[k] - exact[k])) : HUGE_VAL;
        largest = std::max(largest, std::abs(exact[k]));
    }
    return error / largest;
}

void test_potential_of_the_paper() {
    const auto square = [](double r, double z) { return (r * r + (z - 0.5) * (z - 0.5)) / 0.01; };
    const auto potential = [&](double r, double z) {
        return std::sin(pi * z) * std::exp(-square(r, z));
    };
    const auto source = [&](double r, double z) {
        return ((4 * square(r, z) - 6) / 0.01 - pi * pi) * potential(r, z) -
               4 * pi * (z - 0.5) / 0.01 * std::cos(pi * z) * std::exp(-square(r, z));
    };
    CsvWriter csv("paper.csv", "steps,second,fourth");
    for (const Index nz : {50, 100, 200, 400, 800}) {
        const Grid grid = Grid::uniform(nz / 2, nz, 0.5, 1);
        csv.row(nz, error_of({.grid = grid}, source, potential),
                error_of({.grid = grid, .order = 4}, source, potential));
    }
}

class RoughSources {
  public:
    /// Uniformly charged balls in all of space.
    void balls(bool on_nodes) {
        for (int k = 0; k < 60; ++k) {
            const double radius = 0.15 + 0.0131 * k, centre = 1 + 0.00047 * k;
            compare(
                "ball", {.grid = even_grid(on_nodes, 32, 64, 0, 2), .boundaries = all_of_space},
                [&](double r, double z) { return std::hypot(r, z - centre) < radius ? 1.0 : 0.0; },
                [&](double r, double z) {
                    const double d = std::hypot(r, z - centre);
                    return d < radius ? d * d / 6 - radius * radius / 2
                                      : -std::pow(radius, 3) / (3 * d);
                });
        }
    }

    /// Charged slabs on a grounded plate, from 0.6 steps thick to 12.
    void slabs(bool on_nodes) {
        for (int k = 0; k < 60; ++k) {
            const double height = (0.6 + 0.193 * k) / 32;
            compare(
                "slab on a plate",
                {.grid = even_grid(on_nodes, 32, 32, 0, 1),
                 .boundaries = {.outer = Boundary::neumann}},
                [&](double, double z) { return z < height ? 1.0 : 0.0; },
                [&](double, double z) {
                    const double inside = std::max(height - z, 0.0);
                    return 0.5 * (inside * inside - height * height * (1 - z));
                });
        }
    }

    /// A random constant in each cell. The reference is order 2 on cells 15 times finer.
    void noise(const char* name, const Boundaries& sides) {
        constexpr Index n = 24, finer = 15;
        std::mt19937_64 bits(18); // NOLINT(cert-msc32-c, cert-msc51-cpp): the study must repeat
        for (int k = 0; k < 12; ++k) {
            std::vector<double> values(n * n);
            for (double& value : values)
                value = std::ldexp(static_cast<double>(bits() >> 11), -52) - 1;
            const auto cell = [](double r, double z, Index count) {
                const auto steps = static_cast<double>(count);
                return static_cast<Index>(r * steps) * count + static_cast<Index>(z * steps);
            };
            const auto source = [&](double r, double z) { return values[cell(r, z, n)]; };
            const std::vector<double> reference =
                solved({Grid::uniform(finer * n, finer * n, 1, 1), sides}, source);
            compare(name, {Grid::uniform(n, n, 1, 1), sides}, source,
                    [&](double r, double z) { return reference[cell(r, z, finer * n)]; });
        }
    }

  private:
    void compare(const char* name, Problem problem, const Function& source,
                 const Function& potential) {
        const double second = error_of(problem, source, potential);
        problem.order = 4;
        csv_.row(name, points_of(problem.grid.on_nodes()), second,
                 error_of(problem, source, potential));
    }

    CsvWriter csv_{"rough.csv", "source,points,second,fourth"};
};

void run() {
    every_side();
    test_potential_of_the_paper();
    RoughSources rough;
    for (const bool on_nodes : {false, true}) {
        rough.balls(on_nodes);
        rough.slabs(on_nodes);
    }
    rough.noise("noise in all of space", all_of_space);
    rough.noise("noise in a grounded box", {.outer = Boundary::dirichlet});
    rough.noise("noise inside Neumann sides",
                {.outer = Boundary::neumann, .top = Boundary::neumann});
}

} // namespace
} // namespace verification

int main() {
    return verification::guarded(verification::run);
}
