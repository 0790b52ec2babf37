#include "harness/memory.hpp"

#include <algorithm>
#include <fstream>
#include <string>

#ifdef __GLIBC__
#if __GLIBC_PREREQ(2, 33)
#define HAVE_MALLINFO2
#include <malloc.h>
#endif
#endif

namespace benchmark {
namespace {

double heap_bytes() {
#ifdef HAVE_MALLINFO2
    const auto heap = mallinfo2();
    return static_cast<double>(heap.uordblks + heap.hblkhd);
#else
    return 0;
#endif
}

double resident_bytes() {
    release_free_pages();
    std::ifstream summary("/proc/self/smaps_rollup");
    double kibibytes = 0;
    for (std::string word; summary >> word;)
        if (word == "Anonymous:")
            summary >> kibibytes;
    return 1024 * kibibytes;
}

} // namespace

bool can_measure_memory() {
    return heap_bytes() > 0 && resident_bytes() > 0;
}

void release_free_pages() {
#ifdef HAVE_MALLINFO2
    malloc_trim(0);
#endif
}

double bytes_kept_by(const std::function<void()>& action) {
    const double resident = resident_bytes();
    const double heap = heap_bytes();
    action();
    return std::max(heap_bytes() - heap, resident_bytes() - resident);
}

} // namespace benchmark
