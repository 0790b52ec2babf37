// Guards of the public classes against the two ways to misuse an object.
#pragma once

#include "support/fail.hpp"

#include <atomic>
#include <memory>

namespace axipoisson::detail {

/// Holds an object's flag for one call, and refuses a second caller.
class ExclusiveUse {
  public:
    explicit ExclusiveUse(std::atomic<bool>& busy) : busy_(busy) {
        if (busy_.exchange(true, std::memory_order_acquire))
            fail("this solver is in use by another thread; give each thread its own solver");
    }
    ExclusiveUse(const ExclusiveUse&) = delete;
    ExclusiveUse& operator=(const ExclusiveUse&) = delete;
    ~ExclusiveUse() { busy_.store(false, std::memory_order_release); }

  private:
    std::atomic<bool>& busy_;
};

template <class T> T& alive(const std::unique_ptr<T>& state) {
    if (!state)
        fail("this solver was moved from; use the one it was moved to");
    return *state;
}

} // namespace axipoisson::detail
