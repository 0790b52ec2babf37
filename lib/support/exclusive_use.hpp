// Guards of the public classes against the two ways to misuse an object.
#pragma once

#include "support/fail.hpp"

#include <axipoisson/export.h>

#include <atomic>
#include <memory>
#include <thread>

namespace axipoisson::detail {

/// Holds an object's flag for one call, and refuses a second caller.
class ExclusiveUse {
  public:
    AXIPOISSON_API explicit ExclusiveUse(std::atomic<bool>& busy);
    ExclusiveUse(const ExclusiveUse&) = delete;
    ExclusiveUse& operator=(const ExclusiveUse&) = delete;
    AXIPOISSON_API ~ExclusiveUse();

    /// In a forked child, frees the objects that the parent's other threads were using.
    static void release_abandoned();

  private:
    std::atomic<bool>& busy_;
    std::thread::id thread_ = std::this_thread::get_id();
    ExclusiveUse* older_ = nullptr; // The uses under way form a list.
};

template <class T> T& alive(const std::unique_ptr<T>& state) {
    if (!state)
        fail("this solver was moved from; use the one it was moved to");
    return *state;
}

} // namespace axipoisson::detail
