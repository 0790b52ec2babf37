// What an answer must pass before it is timed. A failure throws std::runtime_error.
#pragma once

#include <axipoisson/axipoisson.hpp>

#include <string>
#include <vector>

namespace benchmark {

using ConstView = axipoisson::View<const double>;

/// The largest magnitude, or NaN if there is one.
double largest(ConstView array);
double largest_difference(ConstView found, ConstView expected);

/// The largest difference, over the largest expected value.
double relative_difference(ConstView found, ConstView expected);

/// Fails unless error <= tolerance, so a NaN fails too.
void require_small(const std::string& what, double error, double tolerance);

/// The relative difference is within the tolerance.
void check_agreement(const std::string& name, ConstView found, ConstView expected,
                     double tolerance);

/// The five-point equation holds to round-off in each cell that borders on no free side and no
/// electrode. Of the boundary data, only `top` may differ from zero, on a Dirichlet end.
void check_stencil(const std::string& name, const axipoisson::Problem& problem, ConstView f,
                   ConstView phi, double top = 0);

/// The potential stays the same when every free side of a uniform grid is moved outward.
void check_free_sides(const std::string& name, const axipoisson::Problem& problem, ConstView f,
                      ConstView phi);

/// The rate is the sum of one checked screened solve for each term.
void check_sum_of_terms(const std::string& name, const axipoisson::Grid& grid,
                        const std::vector<axipoisson::PhotoionizationTerm>& terms,
                        ConstView emission, ConstView rate);

/// The field is minus the potential's gradient on the faces between cells.
void check_field(const std::string& name, const axipoisson::Grid& grid, ConstView phi, ConstView er,
                 ConstView ez);

} // namespace benchmark
