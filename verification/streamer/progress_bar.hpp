#pragma once

#include "support/progress.hpp"

#include <unistd.h>

#include <cmath>
#include <cstdio>
#include <string>

namespace streamer {

/// A bar with the time left, on standard error. It is redrawn on a terminal, and rare in a log.
class ProgressBar {
  public:
    /// `done` is above 0, and 1 at the end.
    void show(double done) {
        const double seconds = stopwatch_.seconds();
        if (seconds < next_ && done < 1)
            return;
        next_ = seconds + (redraws_ ? 0.5 : 30);
        const long left = std::lround(seconds * (1 - done) / done);
        const std::string bar(static_cast<std::size_t>(40 * done), '#');
        std::fprintf(stderr, "  [%-40s] %3.0f %%, %3ld:%02ld left%s", bar.c_str(), 100 * done,
                     left / 60, left % 60, redraws_ && done < 1 ? "\r" : "\n");
    }

  private:
    verification::Stopwatch stopwatch_;
    bool redraws_ = isatty(STDERR_FILENO) != 0;
    double next_ = 1;
};

} // namespace streamer
