#pragma once

#include <functional>

namespace axipoisson::test {

/// Whether this platform lets the tests see the C allocator.
extern const bool can_count_allocations;

/// How often any thread took memory from the heap while the action ran: by new, malloc or one of
/// the aligned forms, which FFTW uses.
long allocations_during(const std::function<void()>& action);

} // namespace axipoisson::test
