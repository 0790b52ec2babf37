#pragma once

#include <axipoisson/export.h>

#include <cfenv>

namespace axipoisson::detail {

#if defined(__x86_64__)
using FloatingPointState = unsigned;
#else
using FloatingPointState = std::fenv_t;
#endif

/// While it lives, this thread rounds to nearest and traps nothing. Then the host's mode and flags
/// come back. On x86 it also flushes subnormal numbers to zero: the short waves of a compact source
/// decay through them, which costs some processors a hundred cycles each.
class FloatingPointScope {
  public:
    AXIPOISSON_API FloatingPointScope();
    FloatingPointScope(const FloatingPointScope&) = delete;
    FloatingPointScope& operator=(const FloatingPointScope&) = delete;
    AXIPOISSON_API ~FloatingPointScope();

  private:
    FloatingPointState before_;
};

/// Gives the host its mode back inside a FloatingPointScope. New threads inherit the mode of their
/// maker, and OpenMP's outlive our call.
class HostFloatingPoint {
  public:
    HostFloatingPoint();
    HostFloatingPoint(const HostFloatingPoint&) = delete;
    HostFloatingPoint& operator=(const HostFloatingPoint&) = delete;
    ~HostFloatingPoint();

  private:
    FloatingPointState before_;
};

/// Tells whether anything has overflowed on this thread since it was made.
class OverflowWatch {
  public:
    AXIPOISSON_API OverflowWatch();
    AXIPOISSON_API bool saw_overflow() const;
};

} // namespace axipoisson::detail
