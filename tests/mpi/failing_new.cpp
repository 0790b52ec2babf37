#include "mpi/failing_new.hpp"

#include <cstddef>
#include <cstdlib>
#include <new>

thread_local long axipoisson::test::allocations_left = -1;

namespace {

void* allocate(std::size_t size, std::size_t alignment) {
    void* block = nullptr;
    if (--axipoisson::test::allocations_left == 0 || posix_memalign(&block, alignment, size) != 0)
        throw std::bad_alloc();
    return block;
}

} // namespace

void* operator new(std::size_t size) {
    return allocate(size, alignof(std::max_align_t));
}
void* operator new(std::size_t size, std::align_val_t alignment) {
    return allocate(size, static_cast<std::size_t>(alignment));
}
void operator delete(void* block) noexcept {
    std::free(block);
}
void operator delete(void* block, std::size_t) noexcept {
    std::free(block);
}
void operator delete(void* block, std::align_val_t) noexcept {
    std::free(block);
}
