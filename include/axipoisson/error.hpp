#pragma once

#include <axipoisson/export.h>

#include <stdexcept>

namespace axipoisson {

/// Bad input. The message names the argument, the value it got and what would be right.
class AXIPOISSON_API Error : public std::invalid_argument {
  public:
    using std::invalid_argument::invalid_argument;
};

} // namespace axipoisson
