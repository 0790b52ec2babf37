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
    /// For a member of a team, whose host is the thread that started the team.
    explicit FloatingPointScope(const FloatingPointState& host);
    FloatingPointScope(const FloatingPointScope&) = delete;
    FloatingPointScope& operator=(const FloatingPointScope&) = delete;
    AXIPOISSON_API ~FloatingPointScope();

  private:
    FloatingPointState before_;
    const FloatingPointState* outer_host_;
};

/// The mode in which the host called the library on this thread.
FloatingPointState host_floating_point();

/// Gives the host its rounding and its subnormal numbers back inside a FloatingPointScope. Put one
/// around every call of foreign code, such as LAPACK or a level set: a thread that it starts keeps
/// its maker's mode for life. The flags that the foreign code raises are dropped.
class HostFloatingPoint {
  public:
    /// Traps stay off around code that computes, since none may fire inside the library.
    enum class Traps { off, as_in_host };

    AXIPOISSON_API explicit HostFloatingPoint(Traps traps = Traps::off);
    HostFloatingPoint(const HostFloatingPoint&) = delete;
    HostFloatingPoint& operator=(const HostFloatingPoint&) = delete;
    AXIPOISSON_API ~HostFloatingPoint();

  private:
    FloatingPointState before_;
    const FloatingPointState* host_;
};

/// Tells whether anything has overflowed on this thread since it was made.
class OverflowWatch {
  public:
    AXIPOISSON_API OverflowWatch();
    AXIPOISSON_API bool saw_overflow() const;
};

} // namespace axipoisson::detail
