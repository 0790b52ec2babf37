#include "api/checks/order.hpp"

#include "operator/spacing.hpp"
#include "support/fail.hpp"

#include <algorithm>
#include <cmath>

namespace axipoisson::detail {
namespace {

using Coordinate = double (Grid::*)(Index) const;

void check_equal_spacing(const char* direction, const Grid& grid, Index points, Coordinate node,
                         Coordinate face) {
    std::vector<double> places(points + (grid.on_nodes() ? 0 : 1));
    for (Index k = 0; k < std::ssize(places); ++k)
        places[k] = (grid.*(grid.on_nodes() ? node : face))(k);
    if (remove_rounding(places))
        return;

    // A running sum of equal steps gathers more rounding than one product does.
    const Index steps = std::ssize(places) - 1;
    const double mean = (places.back() - places.front()) / static_cast<double>(steps);
    const auto step = [&](Index k) { return places[k + 1] - places[k]; };
    double drift = 0;
    Index odd = 0;
    for (Index k = 0; k < steps; ++k) {
        drift = std::max(drift, std::abs(places[k] - places[0] - static_cast<double>(k) * mean));
        if (std::abs(step(k) - step(0)) > std::abs(step(odd) - step(0)))
            odd = k;
    }
    if (drift > 1e-12 * (places.back() - places.front()))
        fail("order is 4, which needs equal spacing, but the grid's ", direction,
             " spacing is unequal: step ", odd, " is ", step(odd), " and step 0 is ", step(0),
             "; use a uniform grid, or order 2");
}

} // namespace

void check_order(const Problem& problem, const Options& options) {
    if (problem.order == 2)
        return;
    if (problem.order != 4)
        fail("order is ", problem.order, ", but must be 2 or 4");
    if (!problem.electrodes.empty())
        fail("order is 4, but the surfaces of electrodes are of second order; use order 2");
    if (!problem.dielectrics.empty())
        fail("order is 4, but the surfaces of dielectrics are of second order; use order 2");
    if (options.closure == Closure::bessel && problem.boundaries.outer == Boundary::free)
        fail("order is 4, but closure is bessel, which is of second order; use exact");
    const Grid& grid = problem.grid;
    check_equal_spacing("radial", grid, grid.nr(), &Grid::r, &Grid::r_face);
    if (!grid.is_uniform_along_z())
        check_equal_spacing("axial", grid, grid.nz(), &Grid::z, &Grid::z_face);
}

} // namespace axipoisson::detail
