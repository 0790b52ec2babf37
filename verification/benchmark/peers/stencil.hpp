// The five-point equations, written apart from the library, for the other solvers and the checks.
#pragma once

#include <axipoisson/grid.hpp>

#include <vector>

namespace benchmark {

/// Row i of the radial operator is
/// (outward (phi[i+1] - phi[i]) - inward (phi[i] - phi[i-1])) / weight.
struct RadialRow {
    double inward, outward;
    double weight; ///< r dr: times this, the operator is symmetric.
};

/// For a grid that starts on the axis. The ghost cell past the wall is as wide as the last one.
inline std::vector<RadialRow> radial_rows(const axipoisson::Grid& grid) {
    std::vector<RadialRow> rows;
    double inward = 0;
    for (axipoisson::Index i = 0; i < grid.nr(); ++i) {
        const double distance = i + 1 < grid.nr() ? grid.r(i + 1) - grid.r(i) : grid.dr(i);
        rows.push_back({inward, grid.r_face(i + 1) / distance, grid.r(i) * grid.dr(i)});
        inward = rows.back().outward;
    }
    return rows;
}

/// One row of -weight laplacian, which is positive definite. Entries past a side are zero.
struct Stencil {
    double inner, below, centre, above, outer;
};

/// Cell (i, j) between grounded plates, inside a grounded wall: each ghost is minus the cell
/// inside.
inline Stencil grounded_stencil(const axipoisson::Grid& grid, const RadialRow& row,
                                axipoisson::Index i, axipoisson::Index j) {
    const double axial = row.weight / (grid.dz() * grid.dz());
    Stencil stencil{-row.inward, -axial, row.inward + row.outward + 2 * axial, -axial,
                    -row.outward};
    const auto ground = [&stencil](double& entry) {
        stencil.centre -= entry;
        entry = 0;
    };
    if (j == 0)
        ground(stencil.below);
    if (j == grid.nz() - 1)
        ground(stencil.above);
    if (i == grid.nr() - 1)
        ground(stencil.outer);
    return stencil;
}

} // namespace benchmark
