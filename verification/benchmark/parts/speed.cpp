// One thread beside the textbook pipeline and the floor.
#include "harness/contenders.hpp"
#include "harness/machine.hpp"
#include "parts/parts.hpp"
#include "peers/floor.hpp"
#include "peers/textbook.hpp"

#include <algorithm>

namespace benchmark {
namespace {

Contender textbook(const Workload& work) {
    return solving_grounded("textbook", std::make_shared<Textbook>(work.grid), work);
}

/// The headline first: measured plans and the best instruction set.
std::vector<Contender> our_variants(const Workload& work) {
    const ap::Problem problem{.grid = work.grid};
    constexpr auto measure = ap::Planning::measure;
    std::vector<Contender> variants{solving("ours", {.planning = measure}, problem, work)};
    check_free_sides("ours", problem, work.source.view(), work.potential.view());

    variants.push_back(solving("default plans", ap::Options{}, problem, work));
    for (const auto set : {ap::InstructionSet::avx2, ap::InstructionSet::baseline})
        if (ap::is_available(set) && set != ap::best_instruction_set())
            variants.push_back(solving(name_of(set), {.planning = measure, .instruction_set = set},
                                       problem, work));
    variants.push_back(solving(
        "dpttrs", {.planning = measure, .radial_solver = ap::RadialSolver::lapack}, problem, work));
    return variants;
}

bool is_main_size(Size size) {
    const auto sizes = main_sizes();
    return std::any_of(sizes.begin(), sizes.end(),
                       [&](Size other) { return other.name() == size.name(); });
}

Index prime_up_to(Index limit) {
    Index candidate = limit;
    for (Index divisor = 2; divisor * divisor <= candidate; ++divisor)
        if (candidate % divisor == 0) {
            --candidate;
            divisor = 1;
        }
    return candidate;
}

} // namespace

void run_core(const Settings& settings, Results& results) {
    Table times, speedups, main_speedups;
    for (const Size size : settings.sizes_or(all_sizes())) {
        const Workload work(size);
        std::vector<Contender> contenders{textbook(work), plain_copy(work), bare_ffts(work)};
        const std::size_t first_variant = contenders.size();
        for (auto& variant : our_variants(work))
            contenders.push_back(std::move(variant));

        const auto [seconds, noise] = race(contenders, 2 * settings.seconds);
        const double usual = seconds[0], ffts = seconds[2], ours = seconds[first_variant];
        for (std::size_t k = 0; k < contenders.size(); ++k) {
            times.set(size.name(), contenders[k].name, nanoseconds_per_cell(seconds[k], size));
            if (k >= first_variant)
                speedups.set(size.name(), contenders[k].name, usual / seconds[k]);
        }
        times.set(size.name(), "noise %", 100 * noise);
        speedups.set(size.name(), "time over FFTs", ours / ffts);
        if (is_main_size(size))
            main_speedups.set(size.name(), "ours", usual / ours);
    }
    results.show("core",
                 "One solve on one thread, in ns a cell. Ours has measured plans and " +
                     name_of(ap::best_instruction_set()) + "; later columns change one option.",
                 times.with_means());
    results.show("speedup", "Speed over the textbook's, and our time over that of the bare FFTs.",
                 speedups.with_means());
    if (main_speedups.has("ours"))
        results.at_least("speed over the textbook's, main sizes",
                         main_speedups.geometric_mean("ours"), 3);
    results.at_least("speed over the textbook's", speedups.geometric_mean("ours"), 6.3);
    results.at_least("speed over the textbook's, worst size", speedups.least("ours"), 3.5);
}

void run_primes(const Settings& settings, Results& results) {
    Table table;
    for (const Size near : settings.sizes_or({{128, 1024}, {256, 2048}, {500, 1000}, {64, 4100}})) {
        const Workload prime({near.nr, prime_up_to(near.nz)});
        const Workload fast({near.nr, ap::fast_size(prime.size.nz)});
        const auto [seconds, noise] =
            race({textbook(prime), solving("prime", settings.options, {.grid = prime.grid}, prime),
                  solving("fast_size", settings.options, {.grid = fast.grid}, fast)},
                 settings.seconds);

        const auto row = prime.size.name() + " (" + std::to_string(fast.size.nz) + ")";
        table.set(row, "textbook, ns", nanoseconds_per_cell(seconds[0], prime.size));
        table.set(row, "ours, ns", nanoseconds_per_cell(seconds[1], prime.size));
        table.set(row, "ours / textbook", seconds[1] / seconds[0]);
        table.set(row, "fast_size / prime", seconds[2] / seconds[1]);
        table.set(row, "noise %", 100 * noise);
    }
    results.show("primes",
                 "A prime nz, with fast_size(nz) in brackets. Times are for each cell, "
                 "and ratios for a whole solve.",
                 table.with_means());
    results.at_most("prime nz / textbook, worst size", table.most("ours / textbook"), 1);
    results.at_most("fast_size / prime nz, worst size", table.most("fast_size / prime"), 1);
}

} // namespace benchmark
