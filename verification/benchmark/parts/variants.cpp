// What a change to the problem or to the arrays costs, over a plain solve.
#include "parts/comparison.hpp"

#include <algorithm>
#include <cmath>

namespace benchmark {
namespace {

/// A Gaussian a few cells wide. Its own tail passes through the subnormal numbers about 107 cells
/// out, and its high modes do so a few hundred cells out.
void make_compact(const Workload& work) {
    constexpr double width = 4 * cell_size;
    fill(work.source.view(), [&](Index i, Index j) {
        const double r = work.grid.r(i), z = work.grid.z(j) - work.grid.length() / 2;
        return std::exp(-(r * r + z * z) / (width * width));
    });
}

Contender three_terms(const ap::Options& options, const Workload& work) {
    const auto terms = ap::bourdon_three_term(150 * ap::torr);
    const auto model =
        make_planned<ap::Photoionization>(options, work.grid, terms, ap::Boundaries{});
    const auto run = [model, &work] { model->solve(work.source.view(), work.potential.view()); };
    poison(work.potential.view());
    run();
    check_sum_of_terms("three terms", work.grid, terms, work.source.view(), work.potential.view());
    return {"three terms", run};
}

} // namespace

void run_costs(const Settings& settings, Results& results) {
    Table table;
    for (const Size size : settings.sizes_or(all_sizes())) {
        const Workload work(size), compact(size);
        make_compact(compact);
        const ap::Problem problem{.grid = work.grid};
        const auto solver = make_planned<ap::Solver>(settings.options, problem);
        compare_with_plain(
            {solving("plain", solver, problem, work),
             solving("grounded", settings.options, grounded_problem(work.grid), work),
             solving("voltage", solver, problem, work, plate_voltage(work.grid)),
             solving("compact", solver, problem, compact),
             solving_field("field", settings.options, work)},
            size, settings, table);
    }
    results.show("costs",
                 "Over a plain solve: a grounded wall, a plate voltage, a compact source, "
                 "and solve_field.",
                 table.with_means());
    results.at_most("free side / grounded", 1 / table.geometric_mean("grounded"), 1.05);
    results.at_most("solve_field / solve", table.geometric_mean("field"), 1.6);
    results.at_most("compact source / random", table.geometric_mean("compact"), 1.1);
}

void run_layout(const Settings& settings, Results& results) {
    constexpr Layout by_columns{.r_contiguous = true};
    Table table;
    for (const Size size : settings.sizes_or(all_sizes())) {
        const Workload work(size), ghosts(size, {.ghost_layers = 1}), fortran(size, by_columns),
            both(size, {.r_contiguous = true, .ghost_layers = 1});
        const ap::Problem problem{.grid = work.grid};
        const auto solver = make_planned<ap::Solver>(settings.options, problem);
        compare_with_plain({solving("plain", solver, problem, work),
                            solving("ghosts", solver, problem, ghosts),
                            solving("Fortran", solver, problem, fortran),
                            solving("Fortran, ghosts", solver, problem, both),
                            solving_field("Fortran, field", settings.options, fortran, by_columns)},
                           size, settings, table);
    }
    results.show("layout", "Over a plain solve: one ghost layer, and r-contiguous arrays.",
                 table.with_means());
    results.at_most("r-contiguous arrays / default layout", table.geometric_mean("Fortran"), 1.5);
    results.at_most("ghost layers / default layout", table.geometric_mean("ghosts"), 1.1);
}

void run_ends(const Settings& settings, Results& results) {
    constexpr auto dirichlet = ap::Boundary::dirichlet, neumann = ap::Boundary::neumann,
                   periodic = ap::Boundary::periodic;
    const std::vector<std::pair<std::string, ap::Boundaries>> kinds{
        {"Neumann", {.bottom = neumann, .top = neumann}},
        {"Dirichlet-Neumann", {.bottom = dirichlet, .top = neumann}},
        {"Neumann-Dirichlet", {.bottom = neumann, .top = dirichlet}},
        {"periodic", {.bottom = periodic, .top = periodic}}};
    Table table;
    for (const Size size : settings.sizes_or(all_sizes())) {
        const Workload work(size);
        std::vector<Contender> contenders{plain_solve(settings, work)};
        for (const auto& [name, sides] : kinds)
            contenders.push_back(
                solving(name, settings.options, {.grid = work.grid, .boundaries = sides}, work));
        compare_with_plain(contenders, size, settings, table);
    }
    results.show("ends", "Over a plain solve: other kinds of bottom and top.", table.with_means());
    double worst = 0;
    for (const auto& kind : kinds)
        worst = std::max(worst, table.geometric_mean(kind.first));
    results.at_most("slowest kind of end / Dirichlet ends", worst, 1.3);
}

void run_photoionization(const Settings& settings, Results& results) {
    Table table;
    for (const Size size : settings.sizes_or(all_sizes())) {
        const Workload work(size);
        compare_with_plain({plain_solve(settings, work), three_terms(settings.options, work)}, size,
                           settings, table);
    }
    results.show("photoionization", "Over a plain solve: Bourdon's three-term fit.",
                 table.with_means());
    results.at_most("three-term photoionization / one solve", table.geometric_mean("three terms"),
                    2);
}

} // namespace benchmark
