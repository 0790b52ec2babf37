#include "support/floating_point.hpp"

#if defined(__x86_64__)
#include <xmmintrin.h>
#endif

namespace axipoisson::detail {
namespace {

// That of this thread's outermost scope.
thread_local const FloatingPointState* host_state = nullptr;

#if defined(__x86_64__)

FloatingPointState current_state() {
    return _mm_getcsr();
}

void restore(FloatingPointState state) {
    _mm_setcsr(state);
}

void enter_own_mode() {
    _mm_setcsr(_MM_MASK_MASK | _MM_FLUSH_ZERO_ON);
}

bool overflowed() {
    return (_mm_getcsr() & _MM_EXCEPT_OVERFLOW) != 0;
}

#else

FloatingPointState current_state() {
    FloatingPointState state;
    std::fegetenv(&state);
    return state;
}

void restore(const FloatingPointState& state) {
    std::fesetenv(&state);
}

void enter_own_mode() {
    std::fesetenv(FE_DFL_ENV);
}

bool overflowed() {
    return std::fetestexcept(FE_OVERFLOW) != 0;
}

#endif

} // namespace

FloatingPointScope::FloatingPointScope() : before_(current_state()) {
    if (host_state == nullptr)
        host_state = &before_;
    enter_own_mode();
}

FloatingPointScope::~FloatingPointScope() {
    if (host_state == &before_)
        host_state = nullptr;
    restore(before_);
}

HostFloatingPoint::HostFloatingPoint() : before_(current_state()) {
    if (host_state != nullptr)
        restore(*host_state);
}

HostFloatingPoint::~HostFloatingPoint() {
    restore(before_);
}

OverflowWatch::OverflowWatch() {
    enter_own_mode();
}

bool OverflowWatch::saw_overflow() const {
    return overflowed();
}

} // namespace axipoisson::detail
