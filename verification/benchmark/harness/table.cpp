#include "harness/table.hpp"

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <sstream>

namespace benchmark {
namespace {

void append_if_new(std::vector<std::string>& names, const std::string& name) {
    if (std::find(names.begin(), names.end(), name) == names.end())
        names.push_back(name);
}

} // namespace

std::string as_markdown(const Sheet& sheet) {
    std::vector<std::size_t> widths(sheet.front().size());
    for (const auto& row : sheet)
        for (std::size_t k = 0; k < row.size(); ++k)
            widths[k] = std::max(widths[k], row[k].size());

    std::ostringstream text;
    for (const auto& row : sheet) {
        for (std::size_t k = 0; k < row.size(); ++k)
            text << "| " << (k == 0 ? std::left : std::right)
                 << std::setw(static_cast<int>(widths[k])) << row[k] << ' ';
        text << "|\n";
        if (&row != &sheet.front())
            continue;
        for (std::size_t k = 0; k < row.size(); ++k)
            text << '|' << std::string(widths[k] + 1, '-') << (k == 0 ? '-' : ':');
        text << "|\n";
    }
    return text.str();
}

std::string as_csv(const Sheet& sheet) {
    std::ostringstream text;
    for (const auto& row : sheet)
        for (const auto& cell : row)
            text << std::quoted(cell, '"', '"') << (&cell == &row.back() ? '\n' : ',');
    return text.str();
}

std::string as_text(double value, int digits) {
    std::ostringstream text;
    if (std::abs(value) >= 1e-3 && std::isfinite(value)) {
        const int before_point = static_cast<int>(std::floor(std::log10(std::abs(value)))) + 1;
        text << std::fixed << std::setprecision(std::max(0, digits - before_point));
    } else {
        text << std::setprecision(digits);
    }
    text << value;
    return text.str();
}

void Table::set(const std::string& row, const std::string& column, double value) {
    append_if_new(row_names_, row);
    append_if_new(column_names_, column);
    columns_[column][row] = value;
}

std::vector<double> Table::values(const std::string& column) const {
    std::vector<double> found;
    for (const auto& cell : columns_.at(column))
        found.push_back(cell.second);
    return found;
}

double Table::geometric_mean(const std::string& column) const {
    const auto all = values(column);
    double sum = 0;
    for (const double value : all)
        sum += std::log(value);
    return std::exp(sum / static_cast<double>(all.size()));
}

double Table::least(const std::string& column) const {
    const auto all = values(column);
    return *std::min_element(all.begin(), all.end());
}

double Table::most(const std::string& column) const {
    const auto all = values(column);
    return *std::max_element(all.begin(), all.end());
}

Table Table::with_means() const {
    Table extended = *this;
    for (const auto& [name, column] : columns_)
        if (column.size() > 1 && column.size() == row_names_.size())
            extended.set("mean", name, geometric_mean(name));
    return extended;
}

Sheet Table::sheet(int digits) const {
    Sheet rows{{row_heading_}};
    rows[0].insert(rows[0].end(), column_names_.begin(), column_names_.end());
    for (const auto& row : row_names_) {
        auto& cells = rows.emplace_back(1, row);
        for (const auto& name : column_names_) {
            const auto& column = columns_.at(name);
            cells.push_back(column.contains(row) ? as_text(column.at(row), digits) : "");
        }
    }
    return rows;
}

} // namespace benchmark
