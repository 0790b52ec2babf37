#pragma once

#include <axipoisson/view.hpp>

namespace axipoisson::detail {

/// The last step of an axial transform, which the radial sweep can take in registers.
///
/// The FFT leaves four modes mixed in each two of its outputs, a = z[k] and b = z[mirror - k]. They
/// are the real and imaginary parts of A a + B conj(b) and C a + D conj(b), and take the place of a
/// and b. The map is orthogonal, up to the FFT's scale, so its transpose goes back.
struct Mixing {
    Index quartets;
    Index mirror;

    /// A, B, C and D: eight vectors for each vector of quartets, then eight numbers for each of the
    /// rest.
    const double* factors;
};

} // namespace axipoisson::detail
