// Results as text.
#pragma once

#include <map>
#include <string>
#include <vector>

namespace benchmark {

/// Rows of cells; the first is the heading.
using Sheet = std::vector<std::vector<std::string>>;

/// Aligned, so that it reads in a terminal too.
std::string as_markdown(const Sheet& sheet);
std::string as_csv(const Sheet& sheet);

/// With this many significant digits, or all those before the point.
std::string as_text(double value, int digits);

/// Numbers by row and column, both in the order of their first use. Cells may stay empty.
class Table {
  public:
    explicit Table(std::string row_heading = "size") : row_heading_(std::move(row_heading)) {}

    void set(const std::string& row, const std::string& column, double value);

    bool has(const std::string& column) const { return columns_.contains(column); }
    double at(const std::string& row, const std::string& column) const {
        return columns_.at(column).at(row);
    }
    double geometric_mean(const std::string& column) const;
    double least(const std::string& column) const;
    double most(const std::string& column) const;

    /// Adds a row with the geometric mean of each column that is full, if there are several rows.
    Table with_means() const;

    Sheet sheet(int digits) const;

  private:
    std::vector<double> values(const std::string& column) const;

    std::string row_heading_;
    std::vector<std::string> row_names_, column_names_;
    std::map<std::string, std::map<std::string, double>> columns_;
};

} // namespace benchmark
