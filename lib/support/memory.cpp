#include "support/memory.hpp"

#include "support/floating_point.hpp"

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <fstream>
#include <limits>
#include <new>
#include <sstream>
#include <string_view>
#include <vector>

#if __has_include(<unistd.h>)
#include <unistd.h>
#endif

namespace axipoisson::detail {
namespace {

constexpr double unlimited = std::numeric_limits<double>::infinity();

// Empty if the file cannot be read.
std::string contents(const std::string& path) {
    std::ostringstream text;
    text << std::ifstream(path).rdbuf();
    return text.str();
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (std::size_t first = 0; first < text.size();) {
        const std::size_t end = std::min(text.find(separator, first), text.size());
        if (end > first)
            parts.push_back(text.substr(first, end - first));
        first = end + 1;
    }
    return parts;
}

bool lists_memory(std::string_view names) {
    const auto list = split(names, ',');
    return std::find(list.begin(), list.end(), "memory") != list.end();
}

double number(std::string_view text, double otherwise) {
    std::uint64_t value = 0;
    const auto result = std::from_chars(text.data(), text.data() + text.size(), value);
    return result.ec == std::errc() ? static_cast<double>(value) : otherwise;
}

// The number after `key` in a file with one "key number" a line.
double entry(std::string_view table, std::string_view key, double otherwise = 0) {
    for (const std::string_view line : split(table, '\n'))
        if (line.starts_with(key))
            if (const auto words = split(line, ' '); words.size() > 1 && words[0] == key)
                return number(words[1], otherwise);
    return otherwise;
}

// Bytes that are still free. Version 1 of the control groups limits the sum, and version 2 each.
struct Headroom {
    double memory = unlimited, swap = 0, sum = unlimited;

    double total() const { return std::min(std::max(memory, 0.0) + std::max(swap, 0.0), sum); }
};

// MemAvailable would miss caches such as that of ZFS, so count only what cannot be dropped.
Headroom machine_headroom(const std::string& root) {
    const std::string table = contents(root + "/proc/meminfo");
    const double used = entry(table, "AnonPages:") + entry(table, "Shmem:");
    return {1024 * (entry(table, "MemTotal:", unlimited) - used), 1024 * entry(table, "SwapFree:")};
}

void apply_group(const std::string& folder, bool version_2, Headroom& headroom) {
    const auto read = [&](const char* name, double otherwise) {
        return number(contents(folder + "/memory." + name), otherwise);
    };
    if (version_2 && headroom.swap > 0)
        headroom.swap =
            std::min(headroom.swap, read("swap.max", unlimited) - read("swap.current", 0));

    // For "no limit", version 1 gives a number near 2^63.
    const double limit = read(version_2 ? "max" : "limit_in_bytes", unlimited);
    if (limit > 0x1p62)
        return;
    const std::string table = contents(folder + "/memory.stat");
    const double caches = version_2 ? entry(table, "active_file") + entry(table, "inactive_file") +
                                          entry(table, "slab_reclaimable")
                                    : entry(table, "total_active_file") +
                                          entry(table, "total_inactive_file") +
                                          read("kmem.usage_in_bytes", 0);
    const auto used = [&](const char* name) { return std::max(read(name, 0) - caches, 0.0); };
    headroom.memory =
        std::min(headroom.memory, limit - used(version_2 ? "current" : "usage_in_bytes"));
    if (!version_2 && headroom.swap > 0)
        headroom.sum = std::min(headroom.sum, read("memsw.limit_in_bytes", unlimited) -
                                                  used("memsw.usage_in_bytes"));
}

// Where a hierarchy of groups appears. A container mounts only its own group, `top`.
struct Mount {
    std::string_view top, folder;
};

// A line is "id parent device top folder options ... - type source options".
Mount find_mount(std::string_view mounts, std::string_view group, bool version_2) {
    Mount found{"/", version_2 ? "/sys/fs/cgroup" : "/sys/fs/cgroup/memory"};
    for (const std::string_view line : split(mounts, '\n')) {
        if (line.find(version_2 ? " - cgroup2 " : " - cgroup ") == std::string_view::npos)
            continue;
        const auto words = split(line, ' ');
        if (words.size() > 4 && (version_2 || lists_memory(words.back())) &&
            group.starts_with(words[3]))
            found = {words[3], words[4]};
    }
    return found;
}

// A batch system often sets the limit on a group above the process's own.
void apply_hierarchy(const std::string& root, Mount mount, std::string_view group, bool version_2,
                     Headroom& headroom) {
    // A group outside this namespace's top has none of its limits in sight.
    if (!group.starts_with(mount.top) || group.starts_with("/.."))
        return;
    std::string folder = root + std::string(mount.folder);
    apply_group(folder, version_2, headroom);
    for (const std::string_view name : split(group.substr(mount.top.size()), '/'))
        apply_group(folder.append("/").append(name), version_2, headroom);
}

double physical_memory() {
#ifdef _SC_PHYS_PAGES
    if (const long pages = sysconf(_SC_PHYS_PAGES); pages > 0)
        return static_cast<double>(pages) * static_cast<double>(sysconf(_SC_PAGESIZE));
#endif
    return unlimited;
}

} // namespace

double available_memory(const std::string& root) {
    Headroom headroom = machine_headroom(root);
    const std::string groups = contents(root + "/proc/self/cgroup");
    const std::string mounts = contents(root + "/proc/self/mountinfo");
    // A line is "id:controllers:group", and version 2 names no controllers.
    for (const std::string_view line : split(groups, '\n')) {
        const std::size_t first = line.find(':') + 1, end = line.find(':', first);
        if (end == std::string_view::npos)
            continue;
        const bool version_2 = first == end;
        const std::string_view group = line.substr(end + 1);
        if (version_2 || lists_memory(line.substr(first, end - first)))
            apply_hierarchy(root, find_mount(mounts, group, version_2), group, version_2, headroom);
    }
    return headroom.total();
}

void require_memory(double doubles) {
    const FloatingPointScope scope;
    // Reading the limits would take longer than setting up a solver that needs less than this.
    constexpr double small = 4 << 20;
    const double bytes = doubles * sizeof(double);
    if (bytes < small)
        return;
    if (bytes > std::min({static_cast<double>(PTRDIFF_MAX), physical_memory(), available_memory()}))
        throw std::bad_alloc();
}

} // namespace axipoisson::detail
