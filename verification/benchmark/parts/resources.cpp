// Set-up, memory, and how both time and memory scale.
#include "harness/memory.hpp"
#include "parts/comparison.hpp"

namespace benchmark {

void run_setup(const Settings& settings, Results& results) {
    Table table;
    for (const Size size : settings.sizes_or(all_sizes())) {
        const Workload work(size);
        const ap::Problem problem{.grid = work.grid};
        const double measured =
            time_setup<ap::Solver>(0, problem, ap::Options{.planning = ap::Planning::measure})
                .seconds;
        solving("plain", ap::Options{}, problem, work);

        // The solve uses the solver just built: another one would share FFTW's tables with it.
        std::shared_ptr<ap::Solver> solver;
        const auto use = [&] { solver->solve(work.source.view(), work.potential.view()); };
        const auto seconds =
            race({setting_up(solver, problem), {"solve", use}}, settings.seconds).seconds;
        const double setup = seconds[0], solve = seconds[1];
        table.set(size.name(), "solve, ms", 1e3 * solve);
        table.set(size.name(), "set-up, ms", 1e3 * setup);
        table.set(size.name(), "set-up, solves", setup / solve);
        table.set(size.name(), "with measured plans, ms", 1e3 * measured);
    }
    results.show("setup", "The constructor, from a cold start.", table.with_means());
    results.at_most("default set-up, in solves", table.geometric_mean("set-up, solves"), 10);
}

void run_memory(const Settings& settings, Results& results) {
    if (!can_measure_memory()) {
        results.skip("memory, as it is measured through Linux and glibc.");
        return;
    }
    constexpr double rows_per_thread = 8;
    Table table;
    for (const Size size : settings.sizes_or(all_sizes())) {
        const Workload work(size);
        for (const int threads : {1, 2}) {
            const std::string name = threads == 1 ? "1 thread" : "2 threads";
            const double used = doubles_per_cell({.grid = work.grid}, {.threads = threads}, work);
            table.set(size.name(), name, used);
            table.set(size.name(), name + ", less rows",
                      used - threads * rows_per_thread / static_cast<double>(size.nr));
        }
    }
    results.show("memory",
                 "Doubles a cell beyond the caller's arrays, in all and less 8 rows for "
                 "each thread.",
                 table.with_means());
    for (const std::string name : {"1 thread", "2 threads"})
        results.at_most("doubles a cell beyond 8 rows a thread, " + name,
                        table.geometric_mean(name + ", less rows"), 1.1);
}

void run_scale(const Settings& settings, Results& results) {
    Table table;
    for (const Size size : settings.sizes_or({{512, 4096}})) {
        const Workload small(size), large(size.tenfold());
        const auto [seconds, noise] =
            race({plain_solve(settings, small), plain_solve(settings, large)}, settings.seconds);
        const double before = nanoseconds_per_cell(seconds[0], small.size);
        const double after = nanoseconds_per_cell(seconds[1], large.size);

        const auto row = small.size.name() + " to " + large.size.name();
        table.set(row, "small, ns", before);
        table.set(row, "large, ns", after);
        table.set(row, "noise %", 100 * noise);
        table.set(row, "time", after / before);
        if (can_measure_memory())
            table.set(row, "memory",
                      doubles_per_cell({.grid = large.grid}, {}, large) /
                          doubles_per_cell({.grid = small.grid}, {}, small));
    }
    results.show("scale", "Ten times the cells: time and memory for each cell, large over small.",
                 table.with_means());
    results.at_most("time a cell at ten times the cells", table.geometric_mean("time"), 1.5);
    if (table.has("memory"))
        results.at_most("memory a cell at ten times the cells", table.geometric_mean("memory"), 1);
}

} // namespace benchmark
