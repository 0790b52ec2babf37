// How much memory the process can still take.
#pragma once

#include <axipoisson/export.h>

#include <string>

namespace axipoisson::detail {

/// Throws std::bad_alloc if the process cannot take this many doubles beyond what is in use. A
/// system that overcommits would grant them, and kill the process when they are touched.
AXIPOISSON_API void require_memory(double doubles);

/// The bytes left by the machine and by every control group that holds the process, or infinity if
/// nothing tells. Caches that the kernel can drop, and swap that it may use, count as free. `root`
/// is put before the paths /proc and /sys.
double available_memory(const std::string& root = "");

} // namespace axipoisson::detail
