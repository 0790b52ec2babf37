// The command line.
#pragma once

#include <axipoisson/options.hpp>
#include <axipoisson/view.hpp>

#include <string>
#include <vector>

namespace benchmark {

namespace ap = axipoisson;
using ap::Index;

struct Size {
    Index nr, nz;

    double cells() const { return static_cast<double>(nr) * static_cast<double>(nz); }
    std::string name() const { return std::to_string(nr) + "x" + std::to_string(nz); }
    Size tenfold() const { return {nr * 5 / 2, nz * 4}; }
};

/// The sizes that the peers and the first speed target use.
std::vector<Size> main_sizes();

/// Those, then a long and thin grid, an odd nr, and an nz with factors 3 and 5.
std::vector<Size> all_sizes();

struct Settings {
    std::vector<std::string> parts;     ///< Empty for all.
    std::vector<Size> sizes;            ///< Empty for each part's own.
    std::vector<std::string> workloads; ///< Empty for all.
    std::string against;                ///< Another build's shared library; empty for none.
    std::string out;                    ///< The folder for CSV and Markdown; empty for none.
    double seconds = 0.6;               ///< The least time spent on one comparison at one size.
    ap::Options options;                ///< For every solver whose options are not the subject.
    bool help = false;

    std::vector<Size> sizes_or(const std::vector<Size>& own) const {
        return sizes.empty() ? own : sizes;
    }
};

/// Throws std::invalid_argument, naming the argument at fault.
Settings parse_settings(const std::vector<std::string>& arguments);

} // namespace benchmark
