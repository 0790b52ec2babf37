#pragma once

#include "harness/table.hpp"

#include <filesystem>
#include <string>

namespace benchmark {

/// Prints tables as they come and keeps the verdict on each target. Given a folder, it also writes
/// each table there as NAME.csv, and all of them as tables.md.
class Results {
  public:
    explicit Results(std::filesystem::path folder);

    void show(const std::string& name, const std::string& caption, const Table& table);
    void show(const std::string& name, const std::string& caption, const Sheet& sheet);

    /// Says what was left out, and why.
    void skip(const std::string& reason);

    void at_least(const std::string& quantity, double measured, double target);
    void at_most(const std::string& quantity, double measured, double target);

    /// Shows the table of targets, and tells whether all were met.
    bool conclude();

  private:
    void print(const std::string& text);
    void write(const std::string& file, const std::string& text) const;
    void judge(const std::string& quantity, double measured, const char* relation, double target,
               bool met);

    std::filesystem::path folder_;
    std::string printed_;
    Sheet targets_{{"quantity", "target", "measured", "met"}};
    bool all_met_ = true;
};

} // namespace benchmark
