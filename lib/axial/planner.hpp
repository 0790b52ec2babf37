// FFTW's planner, which the library shares with its host.
#pragma once

#include <memory>
#include <mutex>

namespace axipoisson::detail {

/// Hold one to make or destroy an FFTW plan. It takes the planner from the library's other threads,
/// makes a fork wait, and keeps the host's thread count out of the plans. Do not nest two.
class PlannerLock {
  public:
    PlannerLock() noexcept;
    PlannerLock(const PlannerLock&) = delete;
    PlannerLock& operator=(const PlannerLock&) = delete;
    ~PlannerLock();

  private:
    struct Close {
        void operator()(void* library) const;
    };

    void find_threads_library();

    std::lock_guard<std::mutex> lock_;
    std::unique_ptr<void, Close> library_;
    void (*plan_with_threads_)(int) = nullptr;
    int host_threads_ = 1;
};

} // namespace axipoisson::detail
