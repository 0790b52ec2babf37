#include "harness/contenders.hpp"
#include "parts/parts.hpp"

#include <array>
#include <thread>

namespace benchmark {

#ifdef _OPENMP

namespace {

/// Two one-thread solves that share nothing, at once: what the machine itself allows two threads.
Contender side_by_side(const std::array<Contender, 2>& pair) {
    return {"two solvers", [pair] {
#pragma omp parallel for num_threads(2)
                for (std::size_t k = 0; k < 2; ++k)
                    pair.at(k).run();
            }};
}

} // namespace

void run_threads(const Settings& settings, Results& results) {
    const auto cores = static_cast<int>(std::thread::hardware_concurrency());
    if (cores < 2) {
        results.skip("threads, as this machine has one core.");
        return;
    }
    Table table;
    for (const Size size : settings.sizes_or(all_sizes())) {
        const Workload work(size), other(size);
        const ap::Problem problem{.grid = work.grid};
        ap::Options options = settings.options;
        const Contender one = solving("1 thread", options, problem, work);
        std::vector<Contender> contenders{
            one, side_by_side({one, solving("1 thread", options, problem, other)})};
        for (options.threads = 2; options.threads <= cores; options.threads *= 2)
            contenders.push_back(
                solving(std::to_string(options.threads) + " threads", options, problem, work));

        const auto [seconds, noise] = race(contenders, settings.seconds);
        table.set(size.name(), "1 thread, ns", nanoseconds_per_cell(seconds[0], size));
        table.set(size.name(), "noise %", 100 * noise);
        for (std::size_t k = 2; k < contenders.size(); ++k)
            table.set(size.name(), contenders[k].name, seconds[0] / seconds[k]);
        table.set(size.name(), contenders[1].name, 2 * seconds[0] / seconds[1]);
    }
    results.show("threads",
                 "Speed over one thread's. The last column is the throughput of two "
                 "separate one-thread solvers at once.",
                 table.with_means());
    const double allowed = table.geometric_mean("two solvers");
    if (allowed >= 1.8)
        results.at_least("speed of two threads over one", table.geometric_mean("2 threads"), 1.6);
    else
        results.skip("the target of 1.6 for two threads. It holds where two separate solvers give "
                     "1.8, and here they give " +
                     as_text(allowed, 3) + ".");
}

#else

void run_threads(const Settings& /*settings*/, Results& results) {
    results.skip("threads, as this build has no OpenMP.");
}

#endif

} // namespace benchmark
