#include "support/interrupt.hpp"

#include "support/floating_point.hpp"

namespace axipoisson::detail {
namespace {

using Clock = std::chrono::steady_clock;

// A check may wait several milliseconds for Python's lock.
constexpr std::chrono::milliseconds interval{100};

thread_local InterruptScope* innermost = nullptr;

} // namespace

void poll_interrupt() {
    if (innermost != nullptr)
        innermost->poll();
}

InterruptScope::InterruptScope(void (*check)()) : check_(check), outer_(innermost) {
    if (check_ != nullptr)
        next_check_ = Clock::now() + interval;
    innermost = this;
}

InterruptScope::~InterruptScope() {
    innermost = outer_;
}

void InterruptScope::poll() {
    if (check_ == nullptr || Clock::now() < next_check_)
        return;
    const HostFloatingPoint host;
    check_();
    next_check_ = Clock::now() + interval;
}

} // namespace axipoisson::detail
