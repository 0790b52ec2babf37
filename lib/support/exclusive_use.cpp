#include "support/exclusive_use.hpp"

#include "support/fork.hpp"

namespace axipoisson::detail {
namespace {

std::mutex list_mutex;
ExclusiveUse* newest = nullptr;

[[maybe_unused]] const bool list_survives_forks =
    hold_across_forks<list_mutex, &ExclusiveUse::release_abandoned>();

} // namespace

ExclusiveUse::ExclusiveUse(std::atomic<bool>& busy) : busy_(busy) {
    const std::lock_guard lock(list_mutex);
    if (busy_.exchange(true))
        fail("this solver is in use by another thread; give each thread its own solver");
    older_ = newest;
    newest = this;
}

ExclusiveUse::~ExclusiveUse() {
    const std::lock_guard lock(list_mutex);
    ExclusiveUse** link = &newest;
    while (*link != this)
        link = &(*link)->older_;
    *link = older_;
    busy_ = false;
}

// A solve does not depend on earlier ones, so one that stopped half way does no harm.
void ExclusiveUse::release_abandoned() {
    for (ExclusiveUse** link = &newest; *link != nullptr;) {
        ExclusiveUse& use = **link;
        if (use.thread_ == std::this_thread::get_id()) {
            link = &use.older_;
        } else {
            use.busy_ = false;
            *link = use.older_;
        }
    }
}

} // namespace axipoisson::detail
