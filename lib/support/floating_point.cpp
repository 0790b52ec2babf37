#include "support/floating_point.hpp"

#if defined(__x86_64__)
#include <xmmintrin.h>
#endif

namespace axipoisson::detail {
namespace {

// Null while this thread runs the host's code or foreign code.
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

void mask_traps() {
    _mm_setcsr(_mm_getcsr() | _MM_MASK_MASK);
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

void mask_traps() {
    std::fenv_t unused;
    std::feholdexcept(&unused);
}

bool overflowed() {
    return std::fetestexcept(FE_OVERFLOW) != 0;
}

#endif

} // namespace

FloatingPointScope::FloatingPointScope() : before_(current_state()), outer_host_(host_state) {
    if (host_state == nullptr)
        host_state = &before_;
    enter_own_mode();
}

FloatingPointScope::FloatingPointScope(const FloatingPointState& host) : FloatingPointScope() {
    host_state = &host;
}

FloatingPointScope::~FloatingPointScope() {
    host_state = outer_host_;
    restore(before_);
}

FloatingPointState host_floating_point() {
    return host_state != nullptr ? *host_state : current_state();
}

HostFloatingPoint::HostFloatingPoint(Traps traps) : before_(current_state()), host_(host_state) {
    restore(host_floating_point());
    if (traps == Traps::off)
        mask_traps();
    host_state = nullptr;
}

HostFloatingPoint::~HostFloatingPoint() {
    host_state = host_;
    restore(before_);
}

OverflowWatch::OverflowWatch() {
    enter_own_mode();
}

bool OverflowWatch::saw_overflow() const {
    return overflowed();
}

} // namespace axipoisson::detail
