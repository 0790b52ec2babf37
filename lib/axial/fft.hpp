// The complex FFT. The only code that knows FFTW.
#pragma once

#include "axial/kernels.hpp"
#include "support/table.hpp"

#include <axipoisson/options.hpp>

#include <memory>

struct fftw_plan_s;

namespace axipoisson::detail {

/// Unscaled transforms of interleaved complex numbers. Running one allocates nothing, and any
/// number of threads may do so at once.
class Fft {
  public:
    Fft(Index length, const Options& options);

    Index length() const { return length_; }

    /// The doubles in each of the first two rows of `work`.
    Index array_size() const { return 2 * planned_; }

    /// Both destroy `in`. The arrays start on a cache line, and may be those two rows.
    void forward(double* in, double* out, Table& work) const;
    void backward(double* in, double* out, Table& work) const;

  private:
    struct Destroy {
        void operator()(fftw_plan_s* plan) const;
    };

    void make_chirp();
    void convolve(const double* in, double* out, double sign, Table& work) const;

    const AxialKernels& kernels_;
    Index length_, planned_;
    std::unique_ptr<fftw_plan_s, Destroy> forward_, backward_;
    Row chirp_, chirp_spectrum_;
};

} // namespace axipoisson::detail
