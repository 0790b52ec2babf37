// Times that can be compared on a busy machine.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace benchmark {

/// Something to time. Whoever makes one has checked its answer.
struct Contender {
    std::string name;
    std::function<void()> run;
    std::function<void()> prepare = [] {}; ///< Untimed, before each run.
};

struct Timings {
    std::vector<double> seconds; ///< For each contender, in their order.
    double noise;                ///< A typical contender's relative interquartile range.
};

/// Runs the contenders by turns, for at least `seconds` and `least_rounds`. A slow spell of the
/// machine falls on all of a round, so each round is scaled to the pace of the median one before a
/// contender's median is taken.
Timings race(const std::vector<Contender>& contenders, double seconds, int least_rounds = 7);

/// As at a program's start: FFTW has no wisdom, and the allocator no pages that were touched.
void start_cold();

/// Constructs a T into `object`, from a cold start each time.
template <class T, class... Arguments>
Contender setting_up(std::shared_ptr<T>& object, const Arguments&... arguments) {
    return {"set-up", [&object, arguments...] { object = std::make_shared<T>(arguments...); },
            [&object] {
                object.reset();
                start_cold();
            }};
}

template <class T> struct Built {
    std::shared_ptr<T> object;
    double seconds;
};

/// For a set-up too slow to race: times one, or as many as fit in `seconds`, and keeps the last.
template <class T, class... Arguments>
Built<T> time_setup(double seconds, const Arguments&... arguments) {
    std::shared_ptr<T> object;
    const double time = race({setting_up(object, arguments...)}, seconds, 1).seconds[0];
    return {object, time};
}

} // namespace benchmark
