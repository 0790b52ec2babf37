#include "support/interrupt.hpp"

#include "support/floating_point.hpp"

namespace axipoisson::detail {
namespace {

using Clock = std::chrono::steady_clock;

// A check may wait several milliseconds for Python's lock.
constexpr std::chrono::milliseconds polling_interval{100};

thread_local InterruptScope* current_scope = nullptr;

} // namespace

void poll_interrupt() {
    if (current_scope != nullptr)
        current_scope->poll();
}

InterruptScope::InterruptScope(void (*check)()) : check_(check), outer_(current_scope) {
    if (check_ != nullptr)
        next_check_ = Clock::now() + polling_interval;
    current_scope = this;
}

InterruptScope::~InterruptScope() {
    current_scope = outer_;
}

void InterruptScope::poll() {
    if (check_ == nullptr || Clock::now() < next_check_)
        return;
    const HostFloatingPoint host;
    check_();
    next_check_ = Clock::now() + polling_interval;
}

} // namespace axipoisson::detail
