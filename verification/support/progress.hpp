#pragma once

#include <unistd.h>

#include <chrono>
#include <cmath>
#include <cstdio>
#include <string>
#include <utility>

namespace verification {

/// Wall-clock time since its construction.
class Stopwatch {
  public:
    double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

  private:
    using Clock = std::chrono::steady_clock;
    Clock::time_point start_ = Clock::now();
};

/// A bar with the time left, on standard error. A short task stays silent.
class Progress {
  public:
    explicit Progress(std::string task) : task_(std::move(task)) {}
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;
    ~Progress() {
        if (terminal_)
            std::fputs("\r\033[K", stderr);
    }

    /// `fraction` runs from 0 to 1. A terminal's line is rewritten; a log gets one now and then.
    void update(double fraction) {
        const double now = stopwatch_.seconds();
        if (fraction <= 0 || now - shown_at_ < (terminal_ ? 0.25 : 5.0 + 0.1 * shown_at_))
            return;
        shown_at_ = now;
        const long left = std::lround(now * (1 - fraction) / fraction);
        const std::string bar(static_cast<std::size_t>(30 * fraction), '#');
        std::fprintf(stderr, "%s: [%-30s] %3.0f %%, %3ld:%02ld left%c", task_.c_str(), bar.c_str(),
                     100 * fraction, left / 60, left % 60, terminal_ ? '\r' : '\n');
    }

  private:
    std::string task_;
    Stopwatch stopwatch_;
    double shown_at_ = 0;
    bool terminal_ = isatty(STDERR_FILENO) != 0;
};

} // namespace verification
