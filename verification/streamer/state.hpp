#pragma once

#include "padded_array.hpp"

#include <axipoisson/grid.hpp>

#include <cmath>

namespace streamer {

using axipoisson::Grid;

/// Densities in 1/m^3. The charge stands in for the ions: it is the solver's source as it is, and
/// only fluxes change it, so it is conserved however fast the gas ionizes.
struct Densities {
    explicit Densities(const Grid& grid)
        : electrons(grid.nr(), grid.nz()), charge(grid.nr(), grid.nz()) {}

    PaddedArray electrons;
    PaddedArray charge; ///< n_i - n_e
};

/// The electrostatic field of the densities and the plates.
struct Field {
    explicit Field(const Grid& grid)
        : potential(grid.nr(), grid.nz()), er(grid.nr() + 1, grid.nz()),
          ez(grid.nr(), grid.nz() + 1) {}

    /// |E| in a cell. Each component is the cell's mean of a cubic through four faces: the mean of
    /// two would flatten the sharp peak at a streamer's head, on which the ionization depends.
    double strength(Index i, Index j) const {
        const auto mean = [](double a, double b, double c, double d) {
            return (13 * (b + c) - (a + d)) * (1.0 / 24);
        };
        const Index before = i > 0 ? i - 1 : i, after = i + 2 < er.nr() ? i + 2 : i + 1;
        const double radial = mean(er[before][j], er[i][j], er[i + 1][j], er[after][j]);
        const double axial = mean(ez[i][j - 1], ez[i][j], ez[i][j + 1], ez[i][j + 2]);
        return std::sqrt(radial * radial + axial * axial);
    }

    PaddedArray potential;
    PaddedArray er, ez; ///< On the faces.
};

} // namespace streamer
