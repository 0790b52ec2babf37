#pragma once

#include "axial/fft.hpp"
#include "axial/kernels.hpp"
#include "axial/modes.hpp"

#include <vector>

namespace axipoisson::detail {

/// The orthogonal transform between contiguous rows along z and their modes, for every pair of
/// ends. It goes through FFTW's complex transform, which is vectorized; its real ones are not.
class AxialTransform {
  public:
    /// Scratch for one thread.
    using Workspace = Table;

    AxialTransform(Index nz, Series series, const Options& options);

    Index nz() const { return twiddles_.nz; }
    const Series& series() const { return series_; }
    const Modes& modes() const { return modes_; }
    Workspace make_workspace() const;

    /// Transform one row. It may share its memory with the spectrum, which starts on a cache line.
    void forward(const double* row, double* spectrum, Workspace& work) const;
    void inverse(const double* spectrum, double* row, Workspace& work) const;

    /// The same for a block of rows, short of the mixing if that is left to the sweep. The inverse
    /// destroys the spectra, and fetches as many from `upcoming` into the cache.
    void forward(View<const double> rows, View<double> spectra, Workspace& work) const;
    void inverse(View<double> spectra, View<double> rows, const double* upcoming,
                 Workspace& work) const;

    /// Null if a block's spectra hold their modes.
    const Mixing* mixing() const { return sweep_mixes_ ? &mixing_ : nullptr; }

  private:
    /// For each slot, theta in units of pi / (2 nz) if the series were one of cosines; -1 if idle.
    using Angles = std::vector<Index>;

    Angles lay_out_even();
    Angles lay_out_odd();
    void describe_modes(const Angles& angles);

    const Stage& stage() const;
    Index piece_start(Index piece) const;
    void forward_even(const double* row, double* pairs, Workspace& work) const;
    void inverse_even(double* pairs, double* row, const double* upcoming, Workspace& work) const;
    void forward_odd(const double* a, const double* b, double* modes_a, double* modes_b,
                     Workspace& work) const;
    void inverse_odd(const double* modes_a, const double* modes_b, double* a, double* b,
                     Workspace& work) const;

    Series series_;
    const AxialKernels* kernels_;
    Index pieces_; ///< of the FFT
    Fft fft_;
    Row factors_, shift_, split_factors_, mixing_factors_;
    Twiddles twiddles_;
    Mixing mixing_ = {};
    bool sweep_mixes_;
    Modes modes_;
};

} // namespace axipoisson::detail
