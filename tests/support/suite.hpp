// What every test file of the core includes.
#pragma once

#include "support/checks.hpp"
#include "support/oracles.hpp"
#include "support/samples.hpp"

#include <axipoisson/axipoisson.hpp>

#include <doctest/doctest.h>

#include <cmath>
#include <limits>
#include <numbers>

namespace axipoisson::test {

using std::numbers::pi;

inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

/// Equal to a number within a share of that number.
inline doctest::Approx within(double share, double of) {
    return doctest::Approx(of).epsilon(share).scale(0);
}

} // namespace axipoisson::test
