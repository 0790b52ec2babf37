#pragma once

#include <vector>

namespace axipoisson::detail {

/// The steps between increasing coordinates. Those that differ only by the rounding of the
/// coordinates to double precision come out exactly equal.
std::vector<double> steps_between(const std::vector<double>& coordinates);

/// Moves coordinates that are equally spaced but for rounding to where they belong. If all are
/// single-precision numbers, it allows for that rounding. True if all steps are then equal.
bool remove_rounding(std::vector<double>& coordinates);

} // namespace axipoisson::detail
