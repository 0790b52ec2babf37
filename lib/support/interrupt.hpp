// Lets a host stop a long set-up, as Python does for Ctrl-C.
#pragma once

#include <axipoisson/export.h>

#include <chrono>

namespace axipoisson::detail {

/// Throws if the host wants the set-up to stop. It costs at most one reading of the clock, and does
/// nothing inside a team or on a thread without an InterruptScope. Do not call it under a lock.
AXIPOISSON_API void poll_interrupt();

/// While it lives, poll_interrupt on this thread calls `check` about ten times a second, in the
/// host's floating-point mode. `check` throws to stop the set-up. A null one suspends polling.
class InterruptScope {
  public:
    explicit InterruptScope(void (*check)());
    InterruptScope(const InterruptScope&) = delete;
    InterruptScope& operator=(const InterruptScope&) = delete;
    ~InterruptScope();

    void poll();

  private:
    void (*check_)();
    InterruptScope* outer_;
    std::chrono::steady_clock::time_point next_check_;
};

} // namespace axipoisson::detail
