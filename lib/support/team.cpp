#include "support/team.hpp"

#include "support/floating_point.hpp"
#include "support/fork.hpp"
#include "support/interrupt.hpp"

#ifdef _OPENMP
#include <omp.h>

#include <algorithm>
#endif

namespace axipoisson::detail {

void run_team(Index members, void (*task)(const void*, Index), const void* context) {
    const InterruptScope tasks_must_not_throw(nullptr);
#ifdef _OPENMP
    if (members > 1 && omp_get_active_level() < omp_get_max_active_levels() &&
        !may_have_lost_workers()) {
        // The runtime aborts if the system refuses a thread, so ask for no absurd number.
        const Index most = std::max(64, 2 * omp_get_num_procs());
        // The runtime's threads outlive our call, and serve the host too.
        const HostFloatingPoint for_new_threads(HostFloatingPoint::Traps::as_in_host);
        const FloatingPointState host = host_floating_point();
        // Not `omp for`, which allocates in LLVM's runtime.
#pragma omp parallel num_threads(static_cast <int>(std::min(members, most)))
        {
            const FloatingPointScope scope(host);
            for (Index member = omp_get_thread_num(); member < members;
                 member += omp_get_num_threads())
                task(context, member);
        }
        return;
    }
#endif
    const FloatingPointScope scope;
    for (Index member = 0; member < members; ++member)
        task(context, member);
}

} // namespace axipoisson::detail
