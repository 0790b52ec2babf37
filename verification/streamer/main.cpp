// Simulates one streamer, and writes its history, snapshots and cost into a folder.
#include "arguments.hpp"
#include "cases.hpp"
#include "output.hpp"
#include "support/csv.hpp"
#include "support/progress.hpp"

#include <cmath>
#include <ctime>
#include <iostream>
#include <string>

namespace ap = axipoisson;
using namespace streamer;

namespace {

Grid make_grid(const Arguments& arguments, double gap) {
    const double nz = gap / arguments.number("dz");
    if (nz < 1 || nz > ap::max_cells_per_direction)
        throw std::invalid_argument("dz is " + arguments.text("dz") +
                                    " m; the gap must hold 1 to 2^24 cells");
    const ap::Stretching stretching{.dr = arguments.number("dr"),
                                    .uniform_radius = arguments.number("uniform_radius"),
                                    .growth = arguments.number("growth"),
                                    .radius = arguments.number("radius")};
    return Grid::stretched(stretching, ap::fast_size(std::lround(nz)), gap);
}

void run(const Arguments& arguments) {
    const Discharge discharge = arguments.choice<Discharge (*)()>(
        "case", {{"bagheri-1", bagheri_case_1},
                 {"bagheri-3", bagheri_case_3},
                 {"paper", malagon_romero_luque},
                 {"paper-cut-seed", malagon_romero_luque_cut_seed}})();
    const Grid grid = make_grid(arguments, discharge.gap);
    const auto outer = arguments.choice<ap::Boundary>(
        "outer", {{"free", ap::Boundary::free}, {"neumann", ap::Boundary::neumann}});
    const int end_ns = arguments.count("end_ns"), snapshot_ns = arguments.count("snapshot_ns");
    const std::string folder = arguments.text("folder");

    const verification::Stopwatch stopwatch;
    Simulation simulation(discharge,
                          {grid, outer, arguments.count("threads"), arguments.number("courant")});
    verification::CsvWriter history(folder + "/history.csv",
                                    "time_ns,length_mm,max_field_kV_cm,electrons");
    HeadLog heads(folder + "/head.csv");
    verification::Progress progress("  steps");
    long steps = 0;
    for (int ns = 0; ns <= end_ns; ++ns) {
        for (const double until = ns * 1e-9; simulation.time() < until; ++steps) {
            simulation.step_toward(until);
            heads.follow(simulation);
            progress.update(simulation.time() / (end_ns * 1e-9));
        }
        const Head head = find_head(simulation);
        history.row(ns, (discharge.gap - head.z) * 1e3, head.field / 1e5,
                    total(grid, simulation.densities().electrons));
        if (ns % snapshot_ns == 0 || ns == end_ns)
            write_snapshot(simulation, folder + "/snapshot_" + std::to_string(ns) + ".vtk");
    }

    verification::CsvWriter cost(folder + "/cost.csv",
                                 "nr,nz,steps,seconds,processor_seconds,solver_seconds");
    cost.row(grid.nr(), grid.nz(), steps, stopwatch.seconds(),
             static_cast<double>(std::clock()) / CLOCKS_PER_SEC, simulation.solver_seconds());
}

} // namespace

int main(int count, char** words) {
    try {
        run({count, words});
    } catch (const std::exception& error) {
        std::cerr << "streamer: " << error.what() << '\n';
        return 1;
    }
}
