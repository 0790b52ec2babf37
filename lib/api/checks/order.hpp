#pragma once

#include <axipoisson/options.hpp>
#include <axipoisson/problem.hpp>

namespace axipoisson::detail {

/// Refuses an order that does not exist, and whatever would spoil the fourth.
void check_order(const Problem& problem, const Options& options);

} // namespace axipoisson::detail
