// What nodes, an azimuthal mode, dielectrics, the pipe and graded cells cost.
#include "harness/memory.hpp"
#include "harness/residual.hpp"
#include "parts/comparison.hpp"

#include <algorithm>
#include <cmath>

namespace benchmark {
namespace {

constexpr Size usual_size{256, 2048};
constexpr double glass = 4;

/// `solve` on any grid of the workload's shape.
Contender solving_any(const std::string& name, const std::shared_ptr<ap::Solver>& solver,
                      const ap::Problem& problem, const Workload& work) {
    const auto run = [solver, &work] { solver->solve(work.source.view(), work.potential.view()); };
    poison(work.potential.view());
    run();
    check_interior(name, problem, work.source.view(), work.potential.view());
    return {name, run};
}

Contender solving_any(const std::string& name, const ap::Options& options,
                      const ap::Problem& problem, const Workload& work) {
    return solving_any(name, make_planned<ap::Solver>(options, problem), problem, work);
}

std::vector<double> evenly_spaced(Index count) {
    std::vector<double> points(static_cast<std::size_t>(count));
    for (std::size_t k = 0; k < points.size(); ++k)
        points[k] = static_cast<double>(k) * cell_size;
    return points;
}

ap::Grid nodes_of(Size size) {
    return ap::Grid::from_nodes(evenly_spaced(size.nr), evenly_spaced(size.nz));
}

/// Square cells in the middle, and `graded` at each end that grow to 20 times that height.
ap::Grid graded_grid(Size size, Index graded) {
    std::vector<double> faces{0};
    for (Index j = 0; j < size.nz; ++j) {
        const Index depth = std::max({Index{0}, graded - j, j + 1 - (size.nz - graded)});
        const double share = static_cast<double>(depth) / static_cast<double>(graded);
        faces.push_back(faces.back() + cell_size * std::pow(20.0, share));
    }
    return ap::Grid::from_faces(evenly_spaced(size.nr + 1), faces);
}

// The limits of the dielectrics lie inside cells, which is the costlier case.
constexpr double offset = 0.3 * cell_size;

ap::Problem tube(Size size) {
    const ap::Grid grid = grid_of(size);
    const double wall = grid.radius() / 2 + offset;
    return {.grid = grid, .dielectrics = {ap::Dielectric::tube(wall, 1.25 * wall, glass)}};
}

ap::Problem layer(Size size) {
    const ap::Grid grid = grid_of(size);
    return {.grid = grid,
            .dielectrics = {ap::Dielectric::layer(0, grid.length() / 8 + offset, glass)}};
}

ap::Problem pipe(Size size) {
    return {.grid = grid_of(size),
            .boundaries = {.outer = ap::Boundary::dirichlet,
                           .bottom = ap::Boundary::free,
                           .top = ap::Boundary::free}};
}

ap::Problem graded_ends(Size size) {
    return {.grid = graded_grid(size, std::min<Index>(64, size.nz / 4))};
}

ap::Problem graded_throughout(Size size) {
    return {.grid = graded_grid(size, size.nz / 2)};
}

/// Its radius is 0.3 of the grid's, as in the PETSc example.
ap::Problem ball(Size size) {
    const ap::Grid grid = grid_of(size);
    const double radius = 0.3 * std::min(grid.radius(), grid.length() / 2);
    return {.grid = grid,
            .dielectrics = {ap::Dielectric::sphere(grid.length() / 2 + offset, radius, glass)}};
}

struct Geometry {
    std::string name;
    ap::Problem (*problem)(Size);
    double most_plain_solves;
};

std::vector<Geometry> geometries() {
    return {{"tube", tube, 1.1}, {"layer", layer, 2.5},
            {"pipe", pipe, 2.5}, {"graded ends", graded_ends, 2.5},
            {"ball", ball, 3},   {"graded throughout", graded_throughout, 8}};
}

} // namespace

void run_nodes(const Settings& settings, Results& results) {
    using enum ap::Boundary;
    const std::vector<std::pair<std::string, ap::Boundaries>> kinds{
        {"Dirichlet", {.bottom = dirichlet, .top = dirichlet}},
        {"Neumann", {.bottom = neumann, .top = neumann}},
        {"Dirichlet-Neumann", {.bottom = dirichlet, .top = neumann}},
        {"Neumann-Dirichlet", {.bottom = neumann, .top = dirichlet}},
        {"periodic", {.bottom = periodic, .top = periodic}},
        {"free", {.bottom = free, .top = free}}};
    for (const Size size : settings.sizes_or({usual_size})) {
        const Workload as_many(size), one_more({size.nr + 1, size.nz + 1});
        const std::string judged = one_more.size.name() + " nodes";
        Table table("ends");
        for (const auto& [name, sides] : kinds) {
            const auto on = [&, sides = sides](const ap::Grid& grid, const Workload& work) {
                return solving_any("nodes or cells", settings.options,
                                   {.grid = grid, .boundaries = sides}, work);
            };
            const auto [seconds, noise] =
                race({on(as_many.grid, as_many), on(nodes_of(one_more.size), one_more),
                      on(nodes_of(size), as_many)},
                     settings.seconds);
            table.set(name, "cells, ns", nanoseconds_per_cell(seconds[0], size));
            table.set(name, "noise %", 100 * noise);
            table.set(name, judged, seconds[1] / seconds[0]);
            table.set(name, size.name() + " nodes", seconds[2] / seconds[0]);
        }
        results.show("nodes-" + size.name(),
                     "A solve on nodes over one on " + size.name() + " cells with the same ends.",
                     table);
        results.at_most(judged + " / " + size.name() + " cells, slowest kind of end",
                        table.most(judged), 1.2);
    }
}

void run_modes(const Settings& settings, Results& results) {
    Table table;
    for (const Size size : settings.sizes_or(main_sizes())) {
        const Workload work(size);
        std::vector<Contender> contenders{plain_solve(settings, work)};
        for (const double m : {1, 100})
            contenders.push_back(solving_any("m = " + std::to_string(std::lround(m)),
                                             settings.options,
                                             {.grid = work.grid, .azimuthal_mode = m}, work));
        compare_with_plain(contenders, size, settings, table);
    }
    results.show("modes", "Over a plain solve: azimuthal modes.", table.with_means());
    results.at_most("m = 1 / m = 0", table.geometric_mean("m = 1"), 1.1);
}

void run_geometries(const Settings& settings, Results& results) {
    for (const Size size : settings.sizes_or({usual_size})) {
        const Workload work(size);
        const Contender plain = plain_solve(settings, work);
        Table table("geometry");
        for (const auto& [name, make_problem, most_plain_solves] : geometries()) {
            const ap::Problem problem = make_problem(size);
            const auto [solver, setup] = time_setup<ap::Solver>(0, problem, settings.options);
            const auto [seconds, noise] =
                race({plain, solving_any(name, solver, problem, work)}, settings.seconds);
            table.set(name, "plain, ns", nanoseconds_per_cell(seconds[0], size));
            table.set(name, "noise %", 100 * noise);
            table.set(name, "solve", seconds[1] / seconds[0]);
            table.set(name, "set-up", setup / seconds[0]);
            if (can_measure_memory())
                table.set(name, "doubles a cell", doubles_per_cell(problem, {}, work));
            results.at_most(name + " / plain solve, " + size.name(), table.at(name, "solve"),
                            most_plain_solves);
        }
        results.show("geometries-" + size.name(),
                     "The solve and the set-up in plain solves, on " + size.name() + " cells.",
                     table);
    }
}

void run_geometries_at_scale(const Settings& settings, Results& results) {
    for (const Size size : settings.sizes_or({usual_size})) {
        const Workload small(size), large(size.tenfold());
        Table table("geometry");
        for (const auto& [name, make_problem, most_plain_solves] : geometries()) {
            const ap::Problem before = make_problem(small.size), after = make_problem(large.size);
            const auto seconds = race({solving_any(name, settings.options, before, small),
                                       solving_any(name, settings.options, after, large)},
                                      settings.seconds)
                                     .seconds;
            table.set(name, "small, ns", nanoseconds_per_cell(seconds[0], small.size));
            table.set(name, "large, ns", nanoseconds_per_cell(seconds[1], large.size));
            table.set(name, "time", table.at(name, "large, ns") / table.at(name, "small, ns"));
            if (can_measure_memory())
                table.set(name, "memory",
                          doubles_per_cell(after, {}, large) / doubles_per_cell(before, {}, small));
        }
        results.show("geometries-scale-" + size.name(),
                     "Time and memory for each cell, " + large.size.name() + " over " +
                         size.name() + ".",
                     table);
        results.at_most("time a cell at ten times the cells, worst geometry", table.most("time"),
                        1.5);
        if (table.has("memory"))
            results.at_most("memory a cell at ten times the cells, worst geometry",
                            table.most("memory"), 1.5);
    }
}

} // namespace benchmark
