// Free ends and electrodes: solves that add a correction, and have more to set up.
#include "harness/memory.hpp"
#include "harness/task.hpp"
#include "parts/comparison.hpp"

#include <cmath>

namespace benchmark {
namespace {

/// Adds a row: the solve and the set-up in plain solves, and the memory. `check` sees the answer.
void compare_correction(const ap::Problem& problem, const Workload& work, double voltage,
                        const std::function<void()>& check, const Settings& settings,
                        Table& table) {
    const auto [solver, setup] =
        time_setup<ap::Solver>(settings.seconds, problem, settings.options);
    const Contender corrected = solving("solve", solver, problem, work, voltage);
    check();
    const double plain =
        compare_with_plain({plain_solve(settings, work), corrected}, work.size, settings, table);
    table.set(work.size.name(), "set-up", setup / plain);
    if (can_measure_memory())
        table.set(work.size.name(), "doubles a cell", doubles_per_cell(problem, {}, work));
}

/// The metal holds its potential, and the two cells before the tip extrapolate to it. That errs by
/// about (dz / radius)^2 of the voltage.
void check_tip(const Workload& work, double tip, double voltage) {
    const auto phi = work.potential.view();
    const auto before = static_cast<Index>(std::floor(tip / work.grid.dz() - 0.75));
    const double slope = (phi(0, before) - phi(0, before - 1)) / work.grid.dz();
    const double surface = phi(0, before) + slope * (tip - work.grid.z(before));
    require_small("the relative error on the needle's tip", std::abs(surface / voltage - 1), 0.01);
    require_small("the relative error inside the needle",
                  std::abs(phi(0, before + 4) / voltage - 1), 1e-9);
}

} // namespace

void run_free_ends(const Settings& settings, Results& results) {
    constexpr Size largest_judged{512, 4096};
    Table table;
    for (const Size size :
         settings.sizes_or({{256, 2048}, largest_judged, largest_judged.tenfold()})) {
        const Workload work(size);
        const ap::Problem problem{
            .grid = work.grid,
            .boundaries = {.bottom = ap::Boundary::free, .top = ap::Boundary::free}};
        const auto check = [&] {
            check_free_sides("free ends", problem, work.source.view(), work.potential.view());
        };
        compare_correction(problem, work, 0, check, settings, table);
        if (size.cells() > largest_judged.cells())
            continue;
        const auto row = size.name();
        results.at_most("all of space / plates, " + row, table.at(row, "solve"), 2.5);
        results.at_most("all of space: set-up, in plain solves", table.at(row, "set-up"), 200);
        if (table.has("doubles a cell"))
            results.at_most("all of space: doubles a cell", table.at(row, "doubles a cell"), 4);
    }
    results.show("free-ends", "All of space: the solve and the set-up in plain solves.", table);
}

void run_needle(const Settings& settings, Results& results) {
    Table table;
    for (const Size size : settings.sizes_or({{256, 2048}})) {
        const Workload work(size);
        const Rod rod = needle_in(work.grid);
        const double tip = rod.z_from - rod.radius;
        const double voltage = plate_voltage(work.grid);
        const ap::Problem problem{
            .grid = work.grid,
            .electrodes = {ap::Electrode::rod(rod.z_from, rod.z_to, rod.radius)}};
        const auto check = [&] { check_tip(work, tip, voltage); };
        compare_correction(problem, work, voltage, check, settings, table);

        const auto row = size.name();
        results.at_most("needle / plain solve, " + row, table.at(row, "solve"), 4);
        results.at_most("needle: set-up, in plain solves", table.at(row, "set-up"), 500);
    }
    results.show("needle",
                 "A needle of radius 16 cells, a quarter of the gap long: the solve and "
                 "the set-up in plain solves.",
                 table);
}

} // namespace benchmark
