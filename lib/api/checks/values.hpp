// Checks of a solve's boundary values.
#pragma once

#include "operator/operator.hpp"

#include <axipoisson/boundary.hpp>
#include <axipoisson/grid.hpp>

namespace axipoisson::detail {

/// How many values a solve takes for its bodies.
struct BodyCounts {
    Index electrodes = 0, interface_points = 0;
};

void check_values(const Grid& grid, const Operator& equations, BodyCounts bodies,
                  const BoundaryValues& values);

/// The part of `check_values` that concerns one side alone.
void check_side(const Grid& grid, Boundary kind, Side side, const Profile& profile);

/// `per` says what each of the `count` values belongs to.
void check_count(const char* name, std::size_t size, Index count, const char* per);
void check_finite(const char* name, std::span<const double> values);

} // namespace axipoisson::detail
