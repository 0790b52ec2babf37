#include "harness/timing.hpp"

#include "harness/memory.hpp"
#include "support/progress.hpp"

#include <fftw3.h>

#include <algorithm>
#include <cmath>

namespace benchmark {
namespace {

using verification::Stopwatch;

double time_once(const Contender& contender) {
    contender.prepare();
    const Stopwatch watch;
    contender.run();
    return watch.seconds();
}

double quantile(std::vector<double> samples, double fraction) {
    std::sort(samples.begin(), samples.end());
    const double place = fraction * static_cast<double>(samples.size() - 1);
    return std::lerp(samples[static_cast<std::size_t>(std::floor(place))],
                     samples[static_cast<std::size_t>(std::ceil(place))],
                     place - std::floor(place));
}

// The first call of a turn finds the caches as the contender before left them, so a turn is the
// quickest of up to three. A long call streams far more than the caches hold, and one will do.
double take_turn(const Contender& contender) {
    constexpr double long_enough = 0.03;
    const Stopwatch watch;
    double quickest = time_once(contender);
    for (int call = 1; call < 3 && watch.seconds() < long_enough; ++call)
        quickest = std::min(quickest, time_once(contender));
    return quickest;
}

} // namespace

Timings race(const std::vector<Contender>& contenders, double seconds, int least_rounds) {
    std::vector<std::vector<double>> samples(contenders.size());
    std::vector<double> paces; // The geometric mean of each round.
    const Stopwatch watch;
    for (int round = 0; round < least_rounds || watch.seconds() < seconds; ++round) {
        double sum = 0;
        for (std::size_t k = 0; k < contenders.size(); ++k)
            sum += std::log(samples[k].emplace_back(take_turn(contenders[k])));
        paces.push_back(std::exp(sum / static_cast<double>(contenders.size())));
    }

    const double usual_pace = quantile(paces, 0.5);
    std::vector<double> medians, spreads;
    for (auto& turns : samples) {
        for (std::size_t round = 0; round < turns.size(); ++round)
            turns[round] *= usual_pace / paces[round];
        medians.push_back(quantile(turns, 0.5));
        spreads.push_back((quantile(turns, 0.75) - quantile(turns, 0.25)) / medians.back());
    }
    return {medians, quantile(spreads, 0.5)};
}

void start_cold() {
    fftw_forget_wisdom();
    release_free_pages();
}

} // namespace benchmark
