#include "axial/transform.hpp"

#include <algorithm>
#include <cmath>

namespace axipoisson::detail {
namespace {

// The rows of a workspace. The last two stand in for the partner of a lone row when nz is odd.
enum : Index { fft_in, fft_out, zeros, discard };

// The mode halfway through the FFT, its own mirror: norm * exp(-i pi / 8) * conj(value).
void turn_middle(double norm, double re, double im, double& to_re, double& to_im) {
    constexpr double cosine = 0.92387953251128675613, sine = 0.38268343236508977173;
    to_re = norm * (cosine * re - sine * im);
    to_im = -norm * (cosine * im + sine * re);
}

} // namespace

AxialTransform::Workspace AxialTransform::make_workspace() const {
    // One pair more than the FFT needs: the mirror of its first output.
    return {nz() % 2 == 0 ? 2 : 4, fft_.array_size() + 2};
}

void AxialTransform::forward(const double* rows, Index row_stride, double* spectra,
                             Index spectrum_stride, Index count, Workspace& work) const {
    for (Index i = 0; i < count; i += 1 + nz() % 2) {
        const double* row = rows + i * row_stride;
        double* modes = spectra + i * spectrum_stride;
        if (nz() % 2 == 0)
            forward_even(row, modes, work);
        else if (i + 1 < count)
            forward_odd(row, row + row_stride, modes, modes + spectrum_stride, work);
        else
            forward_odd(row, work[zeros], modes, work[discard], work);
    }
}

void AxialTransform::inverse(const double* spectra, Index spectrum_stride, double* rows,
                             Index row_stride, Index count, Workspace& work) const {
    for (Index i = 0; i < count; i += 1 + nz() % 2) {
        const double* modes = spectra + i * spectrum_stride;
        double* row = rows + i * row_stride;
        if (nz() % 2 == 0)
            inverse_even(modes, row, work);
        else if (i + 1 < count)
            inverse_odd(modes, modes + spectrum_stride, row, row + row_stride, work);
        else
            inverse_odd(modes, work[zeros], row, work[discard], work);
    }
}

void AxialTransform::forward_even(const double* row, double* modes, Workspace& work) const {
    const Index n = nz(), part = twiddles_.part;
    double *in = work[fft_in], *out = work[fft_out];
    if (series_.periodic)
        std::copy_n(row, n, in);
    else
        (series_.mixed ? kernels_->fold : kernels_->reorder).forward(twiddles_, row, in);
    fft_.forward(in, out);
    std::fill(modes + 4 * part, modes + modes_.slots, 0.0);
    if (series_.mixed)
        return kernels_->unfold.forward(twiddles_, out, modes);

    kernels_->untangle.forward(twiddles_, out, modes);
    const double norm = 1 / std::sqrt(static_cast<double>(n));
    modes[0] = norm * (out[0] + out[1]);
    modes[2 * part] = norm * (out[0] - out[1]);
    modes[part] = modes[3 * part] = 0;
    if (n % 4 == 0)
        turn_middle(std::sqrt(2.0) * norm, out[n / 2], out[n / 2 + 1], modes[part],
                    modes[3 * part]);
}

void AxialTransform::inverse_even(const double* modes, double* row, Workspace& work) const {
    const Index n = nz(), part = twiddles_.part;
    double *in = work[fft_in], *out = work[fft_out];
    if (series_.mixed) {
        kernels_->unfold.inverse(twiddles_, modes, in);
    } else {
        kernels_->untangle.inverse(twiddles_, modes, in);
        const double norm = 1 / std::sqrt(static_cast<double>(n));
        in[0] = norm * (modes[0] + modes[2 * part]);
        in[1] = norm * (modes[0] - modes[2 * part]);
        if (n % 4 == 0)
            turn_middle(std::sqrt(2.0) * norm, modes[part], modes[3 * part], in[n / 2],
                        in[n / 2 + 1]);
    }
    fft_.backward(in, out);
    if (series_.periodic)
        std::copy_n(out, n, row);
    else
        (series_.mixed ? kernels_->fold : kernels_->reorder).inverse(twiddles_, out, row);
}

void AxialTransform::forward_odd(const double* a, const double* b, double* modes_a, double* modes_b,
                                 Workspace& work) const {
    const Index n = nz();
    double *in = work[fft_in], *out = work[fft_out];
    if (!series_.periodic) {
        kernels_->reorder.forward(twiddles_, a, out);
        kernels_->reorder.forward(twiddles_, b, out + n);
        a = out;
        b = out + n;
    }
    kernels_->zip(n, shift_.data(), a, b, in);
    fft_.forward(in, out);
    std::copy_n(out, 2, out + 2 * n);
    kernels_->separate(twiddles_, series_.mixed ? n - 1 : n, out, modes_a, modes_b);
    for (double* modes : {modes_a, modes_b})
        std::fill(modes + n + 1, modes + modes_.slots, 0.0);
}

void AxialTransform::inverse_odd(const double* modes_a, const double* modes_b, double* a, double* b,
                                 Workspace& work) const {
    const Index n = nz(), own_mirror = series_.mixed ? n / 2 : 0;
    double *in = work[fft_in], *out = work[fft_out];
    kernels_->combine(twiddles_, series_.mixed ? n - 1 : n, modes_a, modes_b, in);
    in[2 * own_mirror] = 2 * factors_[own_mirror] * modes_a[own_mirror];
    in[2 * own_mirror + 1] = 2 * factors_[own_mirror] * modes_b[own_mirror];
    fft_.backward(in, out);
    if (series_.periodic)
        return kernels_->unzip(n, nullptr, out, a, b);
    kernels_->unzip(n, shift_.data(), out, in, in + n);
    kernels_->reorder.inverse(twiddles_, in, a);
    kernels_->reorder.inverse(twiddles_, in + n, b);
}

} // namespace axipoisson::detail
