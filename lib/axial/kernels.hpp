// The vector loops on either side of the complex FFT.
#pragma once

#include "simd/dispatch.hpp"

#include <axipoisson/view.hpp>

namespace axipoisson::detail {

/// What the loops know of a transform. A spectrum, like the twiddle factors, is a few consecutive
/// parts of `part` numbers each: real and imaginary parts in turn.
struct Twiddles {
    Index nz;
    Index part;
    double odd_sign; ///< multiplies the odd cells of a row
    const double* factors;
};

/// A loop and its transpose. The transforms are orthogonal, so the transposes make the inverse.
struct Stage {
    void (*forward)(const Twiddles&, const double* from, double* to);
    void (*inverse)(const Twiddles&, const double* from, double* to);
};

struct AxialKernels {
    Stage reorder; ///< even cells up, then odd cells down (Makhoul)

    // Even nz: one row to an FFT of half its length.
    Stage untangle; ///< from the FFT to the modes of a cosine, sine or Fourier series
    Stage fold;     ///< mixed ends: from the row to the FFT
    Stage unfold;   ///< mixed ends: from the FFT to the modes

    // Odd nz: two rows to one FFT, as its real and imaginary parts. `shift` may be null.
    void (*zip)(Index nz, const double* shift, const double* a, const double* b, double* pairs);
    void (*unzip)(Index nz, const double* shift, const double* pairs, double* a, double* b);
    void (*separate)(const Twiddles&, Index mirror, const double* pairs, double* a, double* b);
    void (*combine)(const Twiddles&, Index mirror, const double* a, const double* b, double* pairs);
};

const AxialKernels* axial_kernels(Baseline);
const AxialKernels* axial_kernels(Avx2);
const AxialKernels* axial_kernels(Avx512);

} // namespace axipoisson::detail
