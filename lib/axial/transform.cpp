#include "axial/transform.hpp"

#include <algorithm>

namespace axipoisson::detail {
namespace {

// The rows of a workspace. The last two stand in for the partner of a lone row when nz is odd.
enum : Index { fft_in, fft_out, zeros, discard };

} // namespace

AxialTransform::Workspace AxialTransform::make_workspace() const {
    // A line more than the FFT needs, for the mirror of its first output.
    return {nz() % 2 == 0 ? 2 : 4, pieces_ * fft_.array_size() + line_length};
}

void AxialTransform::forward(const double* row, double* spectrum, Workspace& work) const {
    if (nz() % 2 == 1)
        return forward_odd(row, work[zeros], spectrum, work[discard], work);
    forward_even(row, spectrum, work);
    kernels_->to_modes(mixing_, spectrum, spectrum);
}

void AxialTransform::inverse(const double* spectrum, double* row, Workspace& work) const {
    if (nz() % 2 == 1)
        return inverse_odd(spectrum, work[zeros], row, work[discard], work);
    kernels_->from_modes(mixing_, spectrum, work[fft_in]);
    inverse_even(work[fft_in], row, row, work);
}

void AxialTransform::forward(View<const double> rows, View<double> spectra, Workspace& work) const {
    Index i = 0;
    for (; nz() % 2 == 1 && i + 1 < rows.nr(); i += 2)
        forward_odd(&rows(i, 0), &rows(i + 1, 0), &spectra(i, 0), &spectra(i + 1, 0), work);
    for (; i < rows.nr(); ++i)
        sweep_mixes_ ? forward_even(&rows(i, 0), &spectra(i, 0), work)
                     : forward(&rows(i, 0), &spectra(i, 0), work);
}

void AxialTransform::inverse(View<double> spectra, View<double> rows, const double* upcoming,
                             Workspace& work) const {
    Index i = 0;
    for (; nz() % 2 == 1 && i + 1 < rows.nr(); i += 2)
        inverse_odd(&spectra(i, 0), &spectra(i + 1, 0), &rows(i, 0), &rows(i + 1, 0), work);
    for (; i < rows.nr(); ++i)
        sweep_mixes_
            ? inverse_even(&spectra(i, 0), &rows(i, 0), upcoming + i * spectra.stride_r(), work)
            : inverse(&spectra(i, 0), &rows(i, 0), work);
}

const Stage& AxialTransform::stage() const {
    return series_.periodic ? kernels_->copy : series_.mixed ? kernels_->fold : kernels_->reorder;
}

// The first output has no mirror, and the middle one is its own. They make up one quartet, at the
// two ends of the first piece.
Index AxialTransform::piece_start(Index piece) const {
    return piece == 0 ? 0 : 2 * piece * fft_.length() + line_length;
}

void AxialTransform::forward_even(const double* row, double* pairs, Workspace& work) const {
    const Index length = fft_.length();
    double* in = work[fft_in];
    stage().forward(twiddles_, row, in, pieces_ > 1 ? in : pairs);
    if (pieces_ > 1)
        kernels_->split(length, split_factors_.data(), in, pairs);
    for (Index piece = 0; piece < pieces_; ++piece)
        fft_.forward(in + 2 * piece * length, pairs + piece_start(piece), work);
    for (const Index part : {0, 1})
        pairs[2 * length + part] = length % 2 == 0 ? pairs[length + part] : 0;
}

void AxialTransform::inverse_even(double* pairs, double* row, const double* upcoming,
                                  Workspace& work) const {
    const Index length = fft_.length();
    double* out = work[fft_out];
    if (length % 2 == 0)
        std::copy_n(pairs + 2 * length, 2, pairs + length);
    for (Index piece = 0; piece < pieces_; ++piece)
        fft_.backward(pairs + piece_start(piece), out + 2 * piece * length, work);
    if (pieces_ > 1)
        kernels_->merge(length, split_factors_.data(), out, upcoming);
    stage().inverse(twiddles_, out, row, pieces_ > 1 ? out : upcoming);
}

void AxialTransform::forward_odd(const double* a, const double* b, double* modes_a, double* modes_b,
                                 Workspace& work) const {
    const Index n = nz();
    double *in = work[fft_in], *out = work[fft_out];
    if (!series_.periodic) {
        kernels_->reorder.forward(twiddles_, a, out, modes_a);
        kernels_->reorder.forward(twiddles_, b, out + n, modes_b);
        a = out;
        b = out + n;
    }
    kernels_->zip(n, shift_.data(), a, b, in);
    fft_.forward(in, out, work);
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
    fft_.backward(in, out, work);
    if (series_.periodic)
        return kernels_->unzip(n, nullptr, out, a, b);
    kernels_->unzip(n, shift_.data(), out, in, in + n);
    kernels_->reorder.inverse(twiddles_, in, a, a);
    kernels_->reorder.inverse(twiddles_, in + n, b, b);
}

} // namespace axipoisson::detail
