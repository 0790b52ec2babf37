#pragma once

#include <axipoisson/export.h>

namespace axipoisson {

/// The version of the linked library, as "major.minor.patch".
AXIPOISSON_API const char* version() noexcept;

} // namespace axipoisson
