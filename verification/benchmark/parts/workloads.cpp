// What users run, by turns with another build of the library if one is given.
#include "harness/task.hpp"
#include "parts/comparison.hpp"

#include <algorithm>
#include <stdexcept>

namespace benchmark {
namespace {

constexpr double agreement = 1e-9;

Task plain(Size size) {
    return {.grid = grid_of(size)};
}

/// The grid of `verification/run bagheri`, on which nz alone sets the cells.
Task streamer_step(Size size) {
    constexpr double gap = 12.5e-3;
    const double dr = 2 * gap / static_cast<double>(size.nz);
    const ap::Stretching stretching{
        .dr = dr, .uniform_radius = 0.4e-3, .growth = 1 + dr / 50e-6, .radius = gap};
    const ap::Grid grid = ap::Grid::stretched(stretching, size.nz, gap);
    return {.grid = grid,
            .stretching = stretching,
            .boundaries = {.outer = ap::Boundary::neumann},
            .voltage = plate_voltage(grid),
            .field = true};
}

Task fortran_arrays(Size size) {
    return {
        .grid = grid_of(size), .field = true, .layout = {.r_contiguous = true, .ghost_layers = 1}};
}

Task all_of_space(Size size) {
    return {.grid = grid_of(size),
            .boundaries = {.bottom = ap::Boundary::free, .top = ap::Boundary::free}};
}

Task needle(Size size) {
    const ap::Grid grid = grid_of(size);
    return {.grid = grid, .rod = needle_in(grid), .voltage = plate_voltage(grid)};
}

Task photoionization(Size size) {
    return {.grid = grid_of(size), .terms = ap::bourdon_three_term(150 * ap::torr)};
}

struct Kind {
    std::string name, subject;
    Task (*task)(Size);
    std::vector<Size> sizes;
    double least_speed; ///< Over release 1.0.0.
};

std::vector<Kind> all_kinds() {
    auto plain_sizes = all_sizes();
    plain_sizes.insert(plain_sizes.end(), {{200, 800}, {256, 256}, {400, 2000}, {1000, 3000}});
    const std::vector<Size> usual{{128, 1024}, {256, 2048}, {500, 1000}, {512, 4096}};
    return {
        {"plain", "a plain solve", plain, plain_sizes, 1.35},
        {"streamer", "a streamer's step", streamer_step, {{0, 2048}, {0, 4096}, {0, 8192}}, 1.35},
        {"fortran", "Fortran order with ghost cells, and the field", fortran_arrays, usual, 1.35},
        {"space", "all of space", all_of_space, usual, 1.6},
        {"needle", "a needle", needle, usual, 1.6},
        {"photoionization", "three-term photoionization", photoionization, usual, 1.2},
        {"awkward",
         "an awkward nz",
         plain,
         {{128, 1023}, {128, 1025}, {256, 2049}, {500, 997}, {256, 2039}, {64, 4099}},
         2},
        {"small",
         "a small or flat grid",
         plain,
         {{32, 32}, {64, 64}, {50, 100}, {64, 256}, {100, 400}, {400, 20}},
         0.9}};
}

std::vector<Kind> chosen_kinds(const std::vector<std::string>& names) {
    auto kinds = all_kinds();
    if (names.empty())
        return kinds;
    std::vector<Kind> chosen;
    for (const auto& name : names) {
        const auto found = std::find_if(kinds.begin(), kinds.end(),
                                        [&](const Kind& kind) { return kind.name == name; });
        if (found == kinds.end()) {
            std::string known;
            for (const auto& kind : kinds)
                known += (known.empty() ? "" : ", ") + kind.name;
            throw std::invalid_argument("--workloads got '" + name + "'; choose from " + known);
        }
        chosen.push_back(*found);
    }
    return chosen;
}

/// Adds a row to the table of one kind of workload.
void compare(const Kind& kind, Size nominal, const std::optional<Library>& other,
             const Settings& settings, Table& table) {
    const Task task = kind.task(nominal);
    const TaskArrays arrays(task);
    const Size size = task.size();
    const auto entered = [&](const std::string& name, const std::shared_ptr<TaskSolver>& solver) {
        return Contender{name, [solver, &arrays] { solver->solve(arrays); }};
    };

    const auto ours = make_planned<TaskSolver>(settings.options, Library{}, task);
    solve_and_check(kind.subject, *ours, task, arrays);
    std::vector<Contender> contenders{entered("ours", ours)};
    double difference = 0;
    if (other) {
        const auto theirs = make_planned<TaskSolver>(settings.options, *other, task);
        difference = difference_from(*theirs, task, arrays);
        require_small("the difference between the builds for " + kind.subject + " at " +
                          size.name(),
                      difference, agreement);
        contenders.push_back(entered("other", theirs));
    }
    std::optional<Workload> work;
    if (kind.task != plain)
        contenders.push_back(plain_solve(settings, work.emplace(size)));

    const auto [seconds, noise] = race(contenders, settings.seconds);
    table.set(size.name(), "ns", nanoseconds_per_cell(seconds[0], size));
    if (work)
        table.set(size.name(), "plain solves", seconds[0] / seconds.back());
    if (other) {
        table.set(size.name(), "other, ns", nanoseconds_per_cell(seconds[1], size));
        table.set(size.name(), "speed", seconds[1] / seconds[0]);
        table.set(size.name(), "difference", difference);
    }
    table.set(size.name(), "noise %", 100 * noise);
}

std::optional<Library> other_build(const Settings& settings, Results& results) {
    if (!settings.against.empty())
        return load_library(settings.against);
    results.skip("the speed over another build, as --against names none.");
    return std::nullopt;
}

} // namespace

void run_workloads(const Settings& settings, Results& results) {
    const auto kinds = chosen_kinds(settings.workloads);
    const auto other = other_build(settings, results);
    Table means("workload");
    for (const auto& kind : kinds) {
        Table table;
        for (const Size size : settings.sizes_or(kind.sizes))
            compare(kind, size, other, settings, table);
        results.show("workload-" + kind.name, "Time for each cell of " + kind.subject + ".",
                     table.with_means());
        for (const std::string column : {"ns", "plain solves", "other, ns", "speed"})
            if (table.has(column))
                means.set(kind.name, column, table.geometric_mean(column));
        if (other && other->is_first_release())
            results.at_least("speed over release 1.0.0: " + kind.subject,
                             table.geometric_mean("speed"), kind.least_speed);
    }
    if (kinds.size() > 1)
        results.show("workloads", "The means of the tables above.", means);
}

void run_long_electrode(const Settings& settings, Results& results) {
    // The rod borders on one cell for each cell of its length, and on about 23 at each cap.
    const ap::Grid grid = grid_of({64, 4096});
    const Task task{.grid = grid,
                    .rod = Rod{64 * cell_size, 4016 * cell_size, 16 * cell_size},
                    .voltage = plate_voltage(grid)};
    const TaskArrays arrays(task);
    const auto ours = time_setup<TaskSolver>(settings.seconds, Library{}, task, settings.options);
    solve_and_check("a long electrode", *ours.object, task, arrays);

    Table table;
    const auto row = task.size().name();
    table.set(row, "set-up, s", ours.seconds);
    if (const auto other = other_build(settings, results)) {
        const auto theirs = time_setup<TaskSolver>(0, *other, task, settings.options);
        const double difference = difference_from(*theirs.object, task, arrays);
        require_small("the difference between the builds for a long electrode", difference,
                      agreement);
        table.set(row, "other, s", theirs.seconds);
        table.set(row, "speed", theirs.seconds / ours.seconds);
        table.set(row, "difference", difference);
        if (other->is_first_release())
            results.at_least("speed over release 1.0.0: set-up of 4000 surface points",
                             table.at(row, "speed"), 3);
    }
    results.show("long-electrode",
                 "The set-up of a rod with 4000 surface points. Its target assumes the reference "
                 "LAPACK.",
                 table);
}

} // namespace benchmark
