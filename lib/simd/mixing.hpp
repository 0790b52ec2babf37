#pragma once

#include <axipoisson/view.hpp>

namespace axipoisson::detail {

/// Consecutive places k in a row of complex numbers z, each taken together with place mirror - k.
struct Quartets {
    Index first, end;
    Index mirror;

    /// A, B, C and D: eight vectors for each vector of places, then eight numbers for each of the
    /// rest.
    const double* factors;
};

/// The last step of an axial transform, which the radial sweep can take in registers.
///
/// The FFT leaves four modes mixed in each two of its outputs, a = z[k] and b = z[mirror - k]. They
/// are the real and imaginary parts of A a + B conj(b) and C a + D conj(b), and take the place of a
/// and b. The map is orthogonal, up to the FFT's scale, so its transpose goes back.
struct Mixing {
    Quartets front;
    Quartets back; ///< the last three quarters of a split FFT; else empty, at the end of the row
};

} // namespace axipoisson::detail
