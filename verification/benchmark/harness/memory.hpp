// Memory as the allocator and the kernel count it.
#pragma once

#include <functional>

namespace benchmark {

/// Whether this system gives the counts: it needs Linux and glibc 2.33.
bool can_measure_memory();

/// Hands the allocator's free pages back to the kernel, where the C library can.
void release_free_pages();

/// The bytes that `action` leaves in use: the growth of the heap or of the resident anonymous
/// memory, whichever is more. The first misses direct mappings, and the second untouched pages.
double bytes_kept_by(const std::function<void()>& action);

} // namespace benchmark
