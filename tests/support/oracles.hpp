// Answers that owe nothing to the solver: no FFT, no radial sweep, no closure.
#pragma once

#include "support/case.hpp"

namespace axipoisson::test {

/// Factors the matrix of the whole grid. Its sides must be closed.
Solution closed_grid_solution(const Case& given);

/// The same for any sides: free ones become walls, too far away to be felt. Free ends need
/// screening for that.
Solution direct_solution(const Case& given);

/// Sums the Green's function of the unbounded uniform grid, with an image for a closed end.
/// For free ends, no screening and zero data.
Solution green_function_solution(const Case& given);

/// The four steps of Malagón-Romero and Luque, done literally, for zero data on the ends.
Solution four_step_solution(const Case& given);

/// The same case with a Dirichlet wall in place of the free outer side.
Case with_wall(Case given, const std::vector<double>& wall);

/// The potential on the outer faces.
std::vector<double> wall_potential(const Grid& grid, const Solution& solution);

/// exp(-x) I(x) and exp(x) K(x) of order 0 or 1, from their integral representations.
double scaled_bessel_i(int order, double x);
double scaled_bessel_k(int order, double x);

} // namespace axipoisson::test
