#include "axial/planner.hpp"

#include "support/fork.hpp"

#include <fftw3.h>

#ifdef __ELF__
#include <dlfcn.h>
#include <link.h>

#include <array>
#include <string_view>

// These live in FFTW's threads library, which only the host may have linked.
extern "C" int fftw_planner_nthreads(); // NOLINT(readability-redundant-declaration): new in 3.3.9
#pragma weak fftw_planner_nthreads
#pragma weak fftw_plan_with_nthreads
#endif

namespace axipoisson::detail {
namespace {

std::mutex planner_mutex;

[[maybe_unused]] const bool planner_survives_forks = hold_across_forks<planner_mutex>();

#ifdef __ELF__

// The paths of the loaded copies of FFTW's two threads libraries. Wheels bring copies of their own.
struct ThreadsLibraries {
    std::array<const char*, 16> paths{};
    std::size_t count = 0;
};

ThreadsLibraries loaded_threads_libraries() {
    const auto visit = [](dl_phdr_info* library, std::size_t, void* context) {
        auto& found = *static_cast<ThreadsLibraries*>(context);
        const std::string_view path = library->dlpi_name;
        for (const char* name : {"libfftw3_threads", "libfftw3_omp"})
            if (path.find(name) != std::string_view::npos && found.count < found.paths.size())
                found.paths[found.count++] = library->dlpi_name;
        return 0;
    };
    ThreadsLibraries found;
    dl_iterate_phdr(visit, &found);
    return found;
}

template <class Function> Function* symbol(void* library, const char* name) {
    return reinterpret_cast<Function*>(dlsym(library, name));
}

bool shares_our_planner(void* library) {
    return symbol<decltype(fftw_plan_dft_1d)>(library, "fftw_plan_dft_1d") == &fftw_plan_dft_1d;
}

#endif

} // namespace

PlannerLock::PlannerLock() noexcept : lock_(planner_mutex) {
    find_threads_library();
    if (host_threads_ > 1)
        plan_with_threads_(1);
}

PlannerLock::~PlannerLock() {
    if (host_threads_ > 1)
        plan_with_threads_(host_threads_);
}

#ifdef __ELF__

void PlannerLock::find_threads_library() {
    if (&fftw_planner_nthreads != nullptr && &fftw_plan_with_nthreads != nullptr) {
        host_threads_ = fftw_planner_nthreads();
        plan_with_threads_ = &fftw_plan_with_nthreads;
        return;
    }
    // Weak symbols miss a library that was loaded later, or privately, as by Python's `import`.
    const ThreadsLibraries loaded = loaded_threads_libraries();
    for (std::size_t k = 0; k < loaded.count; ++k) {
        library_.reset(dlopen(loaded.paths[k], RTLD_LAZY | RTLD_NOLOAD));
        void* const library = library_.get();
        if (library == nullptr || !shares_our_planner(library))
            continue;
        const auto thread_count = symbol<int()>(library, "fftw_planner_nthreads");
        if (thread_count == nullptr)
            continue;
        host_threads_ = thread_count();
        plan_with_threads_ = symbol<void(int)>(library, "fftw_plan_with_nthreads");
        // The host may have started another of them. Setting the count through one that is not
        // started would call fftw_cleanup, and starting one twice does nothing.
        if (host_threads_ > 1 && loaded.count > 1)
            symbol<int()>(library, "fftw_init_threads")();
        return;
    }
}

void PlannerLock::Close::operator()(void* library) const {
    dlclose(library);
}

#else

void PlannerLock::find_threads_library() {}
void PlannerLock::Close::operator()(void*) const {}

#endif

} // namespace axipoisson::detail
