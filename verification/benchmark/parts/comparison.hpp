#pragma once

#include "harness/contenders.hpp"
#include "parts/parts.hpp"

#include <vector>

namespace benchmark {

/// Races a plain solve and its variants, and adds a row: the plain solve in ns a cell, then each
/// variant's time over it. Returns the plain solve's seconds.
inline double compare_with_plain(const std::vector<Contender>& contenders, Size size,
                                 const Settings& settings, Table& table) {
    const auto [seconds, noise] = race(contenders, settings.seconds);
    table.set(size.name(), contenders[0].name + ", ns", nanoseconds_per_cell(seconds[0], size));
    table.set(size.name(), "noise %", 100 * noise);
    for (std::size_t k = 1; k < contenders.size(); ++k)
        table.set(size.name(), contenders[k].name, seconds[k] / seconds[0]);
    return seconds[0];
}

/// Grounded plates and a free outer side.
inline Contender plain_solve(const Settings& settings, const Workload& work) {
    return solving("plain", settings.options, {.grid = work.grid}, work);
}

} // namespace benchmark
