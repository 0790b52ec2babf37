#pragma once

#include "axial/fft.hpp"
#include "axial/kernels.hpp"
#include "axial/modes.hpp"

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

    /// Transform `count` rows, a stride apart. A row and its spectrum may share their memory.
    void forward(const double* rows, Index row_stride, double* spectra, Index spectrum_stride,
                 Index count, Workspace& work) const;
    void inverse(const double* spectra, Index spectrum_stride, double* rows, Index row_stride,
                 Index count, Workspace& work) const;

    void forward(const double* row, double* spectrum, Workspace& work) const {
        forward(row, 0, spectrum, 0, 1, work);
    }
    void inverse(const double* spectrum, double* row, Workspace& work) const {
        inverse(spectrum, 0, row, 0, 1, work);
    }

  private:
    /// For each slot, theta in units of pi / (2 nz) if the series were one of cosines; -1 if idle.
    using Angles = std::vector<Index>;

    Angles lay_out_even();
    Angles lay_out_even_mixed();
    Angles lay_out_odd();
    void set_factor(Index at, double size, Index eighths);
    void describe_modes(const Angles& angles);

    void forward_even(const double* row, double* modes, Workspace& work) const;
    void inverse_even(const double* modes, double* row, Workspace& work) const;
    void forward_odd(const double* a, const double* b, double* modes_a, double* modes_b,
                     Workspace& work) const;
    void inverse_odd(const double* modes_a, const double* modes_b, double* a, double* b,
                     Workspace& work) const;

    Series series_;
    const AxialKernels* kernels_;
    Fft fft_;
    Row factors_, shift_;
    Twiddles twiddles_;
    Modes modes_;
};

} // namespace axipoisson::detail
