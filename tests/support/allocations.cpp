#include "support/allocations.hpp"

#include <atomic>
#include <cerrno>
#include <cstddef>

namespace {

std::atomic<long> allocations = 0;

} // namespace

#if defined(AXIPOISSON_TEST_SANITIZED)

// The sanitizers own the allocator, and call this hook.
extern "C" void __sanitizer_malloc_hook(const volatile void*, std::size_t) {
    ++allocations;
}
const bool axipoisson::test::can_count_allocations = true;

#elif defined(__GLIBC__)

// A program's own definitions take the place of glibc's, in every library that it loads.
// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
extern "C" {
void* __libc_malloc(std::size_t size);
void* __libc_calloc(std::size_t count, std::size_t size);
void* __libc_realloc(void* block, std::size_t size);
void* __libc_memalign(std::size_t alignment, std::size_t size);

void* malloc(std::size_t size) noexcept {
    ++allocations;
    return __libc_malloc(size);
}

void* calloc(std::size_t count, std::size_t size) noexcept {
    ++allocations;
    return __libc_calloc(count, size);
}

void* realloc(void* block, std::size_t size) noexcept {
    ++allocations;
    return __libc_realloc(block, size);
}

void* memalign(std::size_t alignment, std::size_t size) noexcept {
    ++allocations;
    return __libc_memalign(alignment, size);
}

void* aligned_alloc(std::size_t alignment, std::size_t size) noexcept {
    return memalign(alignment, size);
}

int posix_memalign(void** block, std::size_t alignment, std::size_t size) noexcept {
    *block = memalign(alignment, size);
    return *block == nullptr ? ENOMEM : 0;
}
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
const bool axipoisson::test::can_count_allocations = true;

#else

const bool axipoisson::test::can_count_allocations = false;

#endif

long axipoisson::test::allocations_during(const std::function<void()>& action) {
    const long before = allocations;
    action();
    return allocations - before;
}
