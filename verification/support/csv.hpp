#pragma once

#include <fstream>
#include <stdexcept>
#include <string>

namespace verification {

/// Writes rows of numbers and words. Words must hold no comma.
class CsvWriter {
  public:
    /// `header` is the first line, such as "nz,error".
    CsvWriter(const std::string& path, const std::string& header) : path_(path), file_(path) {
        file_.precision(15);
        row(header);
    }

    /// Each row is flushed, so that a long run can be watched and a full disk is noticed.
    template <class First, class... Rest> void row(const First& first, const Rest&... rest) {
        file_ << first;
        ((file_ << ',' << rest), ...);
        file_ << '\n' << std::flush;
        if (!file_)
            throw std::runtime_error("cannot write " + path_);
    }

  private:
    std::string path_;
    std::ofstream file_;
};

} // namespace verification
