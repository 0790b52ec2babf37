// The vector loops on either side of the complex FFT.
#pragma once

#include "simd/dispatch.hpp"
#include "simd/mixing.hpp"

#include <axipoisson/view.hpp>

namespace axipoisson::detail {

/// What the loops know of a transform. The factors are consecutive parts of `part` numbers each:
/// real and imaginary parts in turn.
struct Twiddles {
    Index nz;
    Index part;
    double odd_sign; ///< multiplies the odd cells of a row
    const double* factors;
};

/// A loop from a row to the FFT's input, and its transpose. The transforms are orthogonal, so the
/// transposes make the inverse. Meanwhile each fetches a row's length of `upcoming` into the cache.
struct Stage {
    void (*forward)(const Twiddles&, const double* row, double* to, const double* upcoming);
    void (*inverse)(const Twiddles&, const double* from, double* row, const double* upcoming);
};

struct AxialKernels {
    Index lanes;

    Stage reorder; ///< even cells up, then odd cells down (Makhoul)
    Stage fold;    ///< for mixed ends and an even nz
    Stage copy;    ///< for periodic ends

    // Even nz: one row to an FFT of half its length. A long one is split into four of `length`.
    void (*split)(Index length, const double* twiddles, double* pairs, const double* upcoming);
    void (*merge)(Index length, const double* twiddles, double* pairs, const double* upcoming);

    // These two may work in place.
    void (*to_modes)(const Mixing&, const double* pairs, double* modes);
    void (*from_modes)(const Mixing&, const double* modes, double* pairs);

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
