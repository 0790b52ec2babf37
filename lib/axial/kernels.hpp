// The passes that stand before and after a complex FFT, and the product with a dense basis.
#pragma once

#include "simd/dispatch.hpp"

#include <axipoisson/view.hpp>

namespace axipoisson::detail {

/// Complex factors, with real and imaginary parts in separate arrays.
struct Twiddles {
    const double *re, *im;
};

/// Where a real transform keeps the term Y[k] = phase[k] X[k] of the Fourier transform X: its real
/// part is rising[k], and its imaginary part is sign falling[-k].
struct HalfSpectrum {
    double *rising, *falling;
    double sign;
    Twiddles half_phase; ///< phase / 2
};

/// The rows that one call of `multiply_rows` takes.
inline constexpr Index dense_batch = 4;

struct AxialKernels {
    /// Makhoul's order: the even points, and then `sign` times the odd ones, backwards.
    void (*reorder)(const double* points, Index count, double sign, double* ordered);
    void (*restore)(const double* ordered, Index count, double sign, double* points);

    /// Between the FFT of a real row read as `half` complex numbers, and its terms 0 < k < half.
    /// roots[k] is exp(-i pi k / half).
    void (*untangle)(const double* fft, Index half, Twiddles roots, const HalfSpectrum& spectrum);
    void (*tangle)(const HalfSpectrum& spectrum, Index half, Twiddles roots, double* fft);

    /// Between the FFT of first + i second, of odd length, and the two rows' terms k > 0.
    void (*separate)(const double* fft, Index count, const HalfSpectrum& first,
                     const HalfSpectrum& second);
    void (*combine)(const HalfSpectrum& first, const HalfSpectrum& second, Index count,
                    double* fft);

    void (*interleave)(const double* even, const double* odd, Index pairs, double* both);
    void (*deinterleave)(const double* both, Index pairs, double* even, double* odd);

    /// plus[k] = row[k] + row[count - 1 - k], and likewise minus, for k < count / 2.
    void (*fold)(const double* row, Index count, double* plus, double* minus);

    /// The two halves of a DCT-IV of 2 `half` points, before and after its FFT. The points are
    /// read, or the terms written, `backwards` if asked.
    void (*rotate_in)(const double* row, Index half, bool backwards, Twiddles phase, double* fft);
    void (*rotate_out)(const double* fft, Index half, bool backwards, Twiddles phase, double* row);

    /// to = from * factor for interleaved complex numbers, with the factor conjugated if sign is
    /// -1.
    void (*multiply)(const double* from, const double* factor, double sign, Index count,
                     double* to);

    /// out[k] = in[k] times a square matrix, for a batch of rows. The rows of `matrix` and of `out`
    /// fill whole cache lines.
    void (*multiply_rows)(const double* const* in, Index size, const double* matrix, Index stride,
                          double* const* out);

    static const AxialKernels* of(Baseline);
    static const AxialKernels* of(Avx2);
    static const AxialKernels* of(Avx512);
};

} // namespace axipoisson::detail
