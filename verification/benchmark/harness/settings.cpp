#include "harness/settings.hpp"

#include <sstream>
#include <stdexcept>

namespace benchmark {
namespace {

std::vector<std::string> split_at_commas(const std::string& list) {
    std::vector<std::string> items;
    std::istringstream stream(list);
    for (std::string item; std::getline(stream, item, ',');)
        items.push_back(item);
    return items;
}

Size parse_size(const std::string& text, Size least) {
    std::istringstream stream(text);
    Size size{};
    char times = 0;
    stream >> size.nr >> times >> size.nz;
    if (!stream || !stream.eof() || times != 'x' || size.nr < least.nr || size.nz < least.nz)
        throw std::invalid_argument("--sizes got '" + text + "'; write NRxNZ, from " +
                                    least.name() + " up");
    return size;
}

double parse_seconds(const std::string& text) {
    std::istringstream stream(text);
    double seconds = 0;
    if (!(stream >> seconds) || !stream.eof() || seconds < 0)
        throw std::invalid_argument("--seconds got '" + text + "'; give a number, 0 or more");
    return seconds;
}

ap::Planning parse_planning(const std::string& text) {
    if (text != "estimate" && text != "measure")
        throw std::invalid_argument("--planning got '" + text + "'; give estimate or measure");
    return text == "measure" ? ap::Planning::measure : ap::Planning::estimate;
}

} // namespace

std::vector<Size> main_sizes() {
    return {{128, 1024}, {256, 2048}, {512, 4096}, {500, 1000}, {1024, 1024}};
}

std::vector<Size> all_sizes() {
    auto sizes = main_sizes();
    sizes.insert(sizes.end(), {{64, 8192}, {255, 2048}, {300, 1500}});
    return sizes;
}

Settings parse_settings(const std::vector<std::string>& arguments) {
    Settings settings;
    std::vector<std::string> sizes;
    for (auto next = arguments.begin(); next != arguments.end();) {
        const std::string& flag = *next++;
        const auto value = [&]() -> const std::string& {
            if (next == arguments.end())
                throw std::invalid_argument(flag + " needs a value");
            return *next++;
        };
        if (flag == "--help") {
            settings.help = true;
        } else if (flag == "--parts") {
            settings.parts = split_at_commas(value());
        } else if (flag == "--sizes") {
            sizes = split_at_commas(value());
        } else if (flag == "--workloads") {
            settings.workloads = split_at_commas(value());
        } else if (flag == "--against") {
            settings.against = value();
        } else if (flag == "--seconds") {
            settings.seconds = parse_seconds(value());
        } else if (flag == "--planning") {
            settings.options.planning = parse_planning(value());
        } else if (flag == "--out") {
            settings.out = value();
        } else {
            throw std::invalid_argument("unknown argument '" + flag + "'; see --help");
        }
    }
    const bool workloads_only = settings.parts.empty() && !settings.workloads.empty();
    if (!settings.workloads.empty())
        settings.parts.emplace_back("workloads");

    // The needle and the compact source are a fixed number of cells across, and need the room.
    const Size least = workloads_only ? Size{2, 2} : Size{32, 128};
    for (const auto& size : sizes)
        settings.sizes.push_back(parse_size(size, least));
    return settings;
}

} // namespace benchmark
