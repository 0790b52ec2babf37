#pragma once

#include "operator/line.hpp"
#include "reduction/kernels.hpp"

#include <optional>

namespace axipoisson::detail {

/// None if the rows differ so much that the basis would lose digits.
std::optional<StripBasis> basis_of_strip(const Stencil& radial, Range rows);

} // namespace axipoisson::detail
