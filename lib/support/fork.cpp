#include "support/fork.hpp"

#ifdef __linux__
#include <fcntl.h>
#include <link.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <array>
#include <charconv>
#include <cstdint>
#include <string_view>
#endif

#include <atomic>

namespace axipoisson::detail {
namespace {

#ifdef __linux__

// A field of /proc/self/stat by its number in proc(5), or -1. It allocates nothing, because a host
// may fork in a signal handler.
long process_status(int field) {
    std::array<char, 1024> buffer{};
    const int file = open("/proc/self/stat", O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return -1;
    const ssize_t size = read(file, buffer.data(), buffer.size());
    close(file);
    const std::string_view line(buffer.data(), size > 0 ? static_cast<std::size_t>(size) : 0);
    // The second field is the program's name in brackets, and may hold spaces.
    std::size_t at = line.rfind(')');
    for (int passed = 2; passed < field && at != std::string_view::npos; ++passed)
        at = line.find(' ', at + 1);
    long value = -1;
    if (at != std::string_view::npos)
        std::from_chars(line.data() + at + 1, line.data() + line.size(), value);
    return value;
}

bool has_other_threads() {
    constexpr int thread_count = 20;
    return process_status(thread_count) != 1;
}

// The thread that forked is the child's first thread. Those it starts get workers of their own.
bool is_first_thread() {
    return syscall(SYS_gettid) == getpid();
}

// The loader lists the libraries in the order in which it loaded them.
bool openmp_was_loaded_first() {
    const auto visit = [](dl_phdr_info* library, std::size_t, void*) {
        if (std::string_view(library->dlpi_name).find("libgomp") != std::string_view::npos)
            return 1;
        const auto own_code = reinterpret_cast<std::uintptr_t>(&may_have_lost_workers);
        for (int k = 0; k < library->dlpi_phnum; ++k) {
            const auto& segment = library->dlpi_phdr[k];
            if (own_code - (library->dlpi_addr + segment.p_vaddr) < segment.p_memsz)
                return -1;
        }
        return 0;
    };
    return dl_iterate_phdr(visit, nullptr) == 1;
}

// A child may load the library after the fork, when its parent has already used OpenMP.
bool missed_a_fork() {
    constexpr int flags = 9;
    constexpr long forked_without_exec = 0x40;
    const long status = process_status(flags);
    return status > 0 && (status & forked_without_exec) != 0 && openmp_was_loaded_first();
}

#else

bool has_other_threads() {
    return true;
}

bool is_first_thread() {
    return true;
}

bool missed_a_fork() {
    return false;
}

#endif

std::atomic<bool> lost_threads = false;
thread_local bool forks_beside_threads = false;

bool watch_forks() {
    lost_threads = missed_a_fork();
#if __has_include(<pthread.h>)
    const auto before = [] { forks_beside_threads = has_other_threads(); };
    const auto in_child = [] { lost_threads = lost_threads || forks_beside_threads; };
    return pthread_atfork(before, nullptr, in_child) == 0;
#else
    return true;
#endif
}

[[maybe_unused]] const bool watches_forks = watch_forks();

} // namespace

bool may_have_lost_workers() {
    return lost_threads.load(std::memory_order_relaxed) && is_first_thread();
}

} // namespace axipoisson::detail
