// The check of an answer on any grid, with a mode or with dielectrics.
#pragma once

#include "harness/checks.hpp"

namespace benchmark {

/// The five-point equation holds to round-off at each point that is two or more points away from
/// the sides and from every interface. The problem has no electrodes.
void check_interior(const std::string& name, const axipoisson::Problem& problem, ConstView f,
                    ConstView phi);

} // namespace benchmark
