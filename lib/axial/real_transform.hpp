// The real transforms that are one complex FFT and a pass on either side of it. FFTW has real
// transforms of its own, but only its complex ones are vectorized.
#pragma once

#include "axial/fft.hpp"
#include "axial/transform.hpp"

namespace axipoisson::detail {

/// Holds exp(-i pi (first + k step) / denominator) times a real factor, for k < count.
class TwiddleTable {
  public:
    TwiddleTable() = default;
    TwiddleTable(Index count, Index first, Index step, Index denominator, double factor = 1);

    Twiddles operator*() const { return {parts_[0], parts_[1]}; }

  private:
    Table parts_;
};

/// An even row is read as half as many complex numbers, and odd rows go through in pairs. It uses
/// the first five rows of `work`.
class RealTransform final : public Transform {
  public:
    enum class Kind {
        fourier, ///< cos(2 pi m j / n) for m <= n / 2, and above that sin(2 pi (n - m) j / n)
        cosine,  ///< cos(pi m (j + 1/2) / n), the DCT-II
        sine     ///< sin(pi (m + 1) (j + 1/2) / n), the DST-II
    };

    RealTransform(Kind kind, Index length, const Options& options);

    void analyze(Rows rows, Table& work) const override;
    void synthesize(Rows rows, Table& work) const override;
    Index work_size() const override { return fft_.array_size(); }

  private:
    void analyze_even(double* row, Table& work) const;
    void synthesize_even(double* row, Table& work) const;
    void analyze_pair(double* first, double* second, Table& work) const;
    void synthesize_pair(double* first, double* second, Table& work) const;

    void reorder(const double* row, double* ordered) const;
    void restore(const double* ordered, double* row) const;
    HalfSpectrum spectrum_in(double* row) const;

    /// Where the Fourier term k goes if it is real, as it is for k = 0 and k = n / 2.
    Index place_of(Index k) const { return kind_ == Kind::sine ? length_ - 1 - k : k; }

    const AxialKernels& kernels_;
    Kind kind_;
    Index length_;
    Fft fft_;
    TwiddleTable roots_, half_phase_;
    double middle_factor_; ///< of the term k = n / 2
};

/// cos(pi (m + 1/2) (j + 1/2) / n) for an even n, the DCT-IV; or the same with the points reversed.
class QuarterWaveTransform final : public Transform {
  public:
    QuarterWaveTransform(Index length, bool reversed, const Options& options);

    void analyze(Rows rows, Table& work) const override { apply(rows, reversed_, false, work); }
    void synthesize(Rows rows, Table& work) const override { apply(rows, false, reversed_, work); }
    Index work_size() const override { return fft_.array_size(); }

  private:
    void apply(Rows rows, bool reads_backwards, bool writes_backwards, Table& work) const;

    const AxialKernels& kernels_;
    bool reversed_;
    Fft fft_;
    TwiddleTable before_, after_;
};

} // namespace axipoisson::detail
