#pragma once

#if defined(__x86_64__)
#include <xmmintrin.h>
#else
#include <cfenv>
#endif

namespace axipoisson::detail {

/// While it lives, this thread rounds to nearest and traps nothing. Then the host's mode and flags
/// come back. On x86 it also flushes subnormal numbers to zero: the short waves of a compact source
/// decay through them, which costs some processors a hundred cycles each.
class FloatingPointScope {
  public:
    FloatingPointScope(const FloatingPointScope&) = delete;
    FloatingPointScope& operator=(const FloatingPointScope&) = delete;

#if defined(__x86_64__)
    FloatingPointScope() : host_(_mm_getcsr()) {
        _mm_setcsr(_MM_MASK_MASK | _MM_FLUSH_ZERO_ON);
    }
    ~FloatingPointScope() {
        _mm_setcsr(host_);
    }

  private:
    unsigned host_;
#else
    FloatingPointScope() {
        std::feholdexcept(&host_);
        std::fesetround(FE_TONEAREST);
    }
    ~FloatingPointScope() {
        std::fesetenv(&host_);
    }

  private:
    std::fenv_t host_{};
#endif
};

} // namespace axipoisson::detail
