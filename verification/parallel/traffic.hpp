#pragma once

#include <functional>

namespace verification {

/// Summed over the ranks. Messages and bytes are point-to-point.
struct Traffic {
    long long messages = 0, bytes = 0, reductions = 0;
};

/// Collective. Counts through MPI's profiling interface, so the library has no say in it.
Traffic traffic_of(const std::function<void()>& action);

} // namespace verification
