#include "axial/fft.hpp"

#include "axial/planner.hpp"
#include "axial/sizes.hpp"
#include "support/interrupt.hpp"

#include <fftw3.h>

#include <algorithm>
#include <cmath>
#include <new>
#include <numbers>

namespace axipoisson::detail {
namespace {

fftw_complex* as_complex(double* pairs) {
    return reinterpret_cast<fftw_complex*>(pairs);
}

fftw_plan make_plan(Index length, double* in, double* out, int sign, Planning planning) {
    // Buffered plans allocate as they run. Wisdom is used only if it was gathered under the same
    // restrictions, so asking to conserve memory keeps estimates apart from all measured plans.
    const unsigned effort =
        planning == Planning::measure ? FFTW_MEASURE : FFTW_ESTIMATE | FFTW_CONSERVE_MEMORY;
    poll_interrupt();
    const PlannerLock lock;
    fftw_plan plan = fftw_plan_dft_1d(static_cast<int>(length), as_complex(in), as_complex(out),
                                      sign, effort | FFTW_DESTROY_INPUT | FFTW_NO_BUFFERING);
    if (plan == nullptr)
        throw std::bad_alloc();
    return plan;
}

void execute(fftw_plan plan, double* in, double* out) {
    fftw_execute_dft(plan, as_complex(in), as_complex(out));
}

} // namespace

// FFTW's algorithms for large prime factors allocate as they run, so such lengths become a
// convolution (Bluestein's) of a length that it likes.
Fft::Fft(Index length, const Options& options)
    : kernels_(kernels_for<AxialKernels>(options.instruction_set)), length_(length),
      planned_(has_small_factors(length) ? length : smooth_size(2 * length - 1)) {
    Table arrays(2, array_size());
    forward_.reset(make_plan(planned_, arrays[0], arrays[1], FFTW_FORWARD, options.planning));
    backward_.reset(make_plan(planned_, arrays[0], arrays[1], FFTW_BACKWARD, options.planning));
    if (planned_ != length_)
        make_chirp();
}

// With c(n) = exp(-i pi n^2 / N), the forward transform is c (c x convolved with conj c).
void Fft::make_chirp() {
    chirp_ = Row(2 * length_);
    chirp_spectrum_ = Row(array_size());
    Row kernel(array_size());
    for (Index n = 0; n < length_; ++n) {
        const double angle = std::numbers::pi * static_cast<double>(n * n % (2 * length_)) /
                             static_cast<double>(length_);
        chirp_[2 * n] = std::cos(angle);
        chirp_[2 * n + 1] = -std::sin(angle);
        for (const Index at : {n, (planned_ - n) % planned_}) {
            kernel[2 * at] = chirp_[2 * n] / static_cast<double>(planned_);
            kernel[2 * at + 1] = -chirp_[2 * n + 1] / static_cast<double>(planned_);
        }
    }
    execute(forward_.get(), kernel.data(), chirp_spectrum_.data());
}

void Fft::convolve(const double* in, double* out, double sign, Table& work) const {
    kernels_.multiply(in, chirp_.data(), sign, length_, work[1]);
    std::fill(work[1] + 2 * length_, work[1] + array_size(), 0.0);
    execute(forward_.get(), work[1], work[0]);
    kernels_.multiply(work[0], chirp_spectrum_.data(), sign, planned_, work[1]);
    execute(backward_.get(), work[1], work[0]);
    kernels_.multiply(work[0], chirp_.data(), sign, length_, out);
}

void Fft::forward(double* in, double* out, Table& work) const {
    planned_ == length_ ? execute(forward_.get(), in, out) : convolve(in, out, 1, work);
}

void Fft::backward(double* in, double* out, Table& work) const {
    planned_ == length_ ? execute(backward_.get(), in, out) : convolve(in, out, -1, work);
}

void Fft::Destroy::operator()(fftw_plan_s* plan) const {
    const PlannerLock lock;
    fftw_destroy_plan(plan);
}

} // namespace axipoisson::detail
