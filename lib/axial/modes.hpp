#pragma once

#include "support/table.hpp"

#include <axipoisson/boundary.hpp>

#include <vector>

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
    Row eigenvalue;  ///< (kappa dz)^2 = 4 sin^2(theta / 2)
    Row bottom, top; ///< the mode's value in the first cell and in the last; zero in an idle slot
};

} // namespace axipoisson::detail
