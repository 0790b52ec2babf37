#pragma once

#include "support/table.hpp"

#include <axipoisson/boundary.hpp>

#include <cmath>

namespace axipoisson::detail {

/// The series that a pair of ends calls for. A free end is solved as a grounded one, then
/// corrected.
struct Series {
    Series(Boundary bottom, Boundary top)
        : periodic(bottom == Boundary::periodic), sine(!periodic && bottom != Boundary::neumann),
          mixed((bottom == Boundary::neumann) != (top == Boundary::neumann)) {}

    bool periodic;
    bool sine;  ///< the modes vanish at the bottom
    bool mixed; ///< they vanish at one end only

    /// Whether one mode is constant. It then stands in slot 0.
    bool has_constant() const { return !sine && !mixed; }
};

/// The orthonormal eigenvectors of the second difference along z, in the order that the transform
/// leaves them. A slot is a place in a spectrum; a few slots hold no mode, and are ignored.
struct Modes {
    Index slots = 0; ///< whole cache lines
    Row angle;       ///< theta = k dz
    Row bottom, top; ///< the mode's value in the first cell and in the last; zero in an idle slot

    /// (kappa dz)^2
    double eigenvalue(Index slot) const {
        const double half_kappa = std::sin(0.5 * angle[slot]);
        return 4 * half_kappa * half_kappa;
    }

    /// mu for each slot, with `screening` in units of 1 / dz.
    Row screened_eigenvalues(double screening) const {
        Row mu(slots);
        for (Index slot = 0; slot < slots; ++slot)
            mu[slot] = eigenvalue(slot) + screening * screening;
        return mu;
    }
};

} // namespace axipoisson::detail
