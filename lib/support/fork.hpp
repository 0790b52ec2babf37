// A forked child inherits the memory of all its parent's threads, but only the thread that forked.
#pragma once

#include <mutex>

#if __has_include(<pthread.h>)
#include <pthread.h>
#endif

namespace axipoisson::detail {

inline void do_nothing() {}

/// Makes every fork wait for `mutex`, so that the child finds it free and what it guards complete.
/// The child calls `in_child` first, if given. Call this once, to initialize a global variable.
template <std::mutex& mutex, void (*in_child)() = do_nothing> bool hold_across_forks() {
#if __has_include(<pthread.h>)
    const auto release_in_child = [] {
        in_child();
        mutex.unlock();
    };
    return pthread_atfork([] { mutex.lock(); }, [] { mutex.unlock(); }, release_in_child) == 0;
#else
    return true;
#endif
}

/// Whether this thread came through a fork that may have left its OpenMP workers behind. GNU OpenMP
/// would wait for them for ever, whether the library or the host had started them.
bool may_have_lost_workers();

} // namespace axipoisson::detail
