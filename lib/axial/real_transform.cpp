#include "axial/real_transform.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace axipoisson::detail {

TwiddleTable::TwiddleTable(Index count, Index first, Index step, Index denominator, double factor)
    : parts_(2, count) {
    for (Index k = 0; k < count; ++k) {
        const double angle = std::numbers::pi * static_cast<double>(first + k * step) /
                             static_cast<double>(denominator);
        parts_[0][k] = factor * std::cos(angle);
        parts_[1][k] = -factor * std::sin(angle);
    }
}

// As Makhoul showed, the DCT-II is exp(-i pi k / 2n) times the Fourier transform of the reordered
// row: term k is the real part, and term n - k minus the imaginary part. The DST-II is the DCT-II
// of a row with alternating signs, backwards. A further factor i swaps the two parts for it.
RealTransform::RealTransform(Kind kind, Index length, const Options& options)
    : kernels_(kernels_for<AxialKernels>(options.instruction_set)), kind_(kind), length_(length),
      fft_(length % 2 == 0 ? length / 2 : length, options),
      roots_(length % 2 == 0 ? length / 4 + 1 : 0, 0, 2, length),
      half_phase_(length / 2 + 1, kind == Kind::sine ? -length : 0, kind == Kind::fourier ? 0 : 1,
                  2 * length, 0.5),
      middle_factor_(kind == Kind::fourier ? 1 : std::sqrt(0.5)) {}

void RealTransform::analyze(Rows rows, Table& work) const {
    if (length_ % 2 == 0) {
        for (Index row = 0; row < rows.count; ++row)
            analyze_even(rows[row], work);
        return;
    }
    for (Index row = 0; row + 1 < rows.count; row += 2)
        analyze_pair(rows[row], rows[row + 1], work);
    if (rows.count % 2 == 1) {
        std::fill_n(work[4], length_, 0.0);
        analyze_pair(rows[rows.count - 1], work[4], work);
    }
}

void RealTransform::synthesize(Rows rows, Table& work) const {
    if (length_ % 2 == 0) {
        for (Index row = 0; row < rows.count; ++row)
            synthesize_even(rows[row], work);
        return;
    }
    for (Index row = 0; row + 1 < rows.count; row += 2)
        synthesize_pair(rows[row], rows[row + 1], work);
    if (rows.count % 2 == 1) {
        std::fill_n(work[4], length_, 0.0);
        synthesize_pair(rows[rows.count - 1], work[4], work);
    }
}

void RealTransform::analyze_even(double* row, Table& work) const {
    const Index half = length_ / 2;
    reorder(row, work[0]);
    fft_.forward(work[0], work[1], work);
    kernels_.untangle(work[1], half, *roots_, spectrum_in(row));
    row[place_of(0)] = work[1][0] + work[1][1];
    row[place_of(half)] = middle_factor_ * (work[1][0] - work[1][1]);
}

void RealTransform::synthesize_even(double* row, Table& work) const {
    const Index half = length_ / 2;
    const double first = row[place_of(0)], middle = middle_factor_ * row[place_of(half)];
    work[0][0] = first + middle;
    work[0][1] = first - middle;
    kernels_.tangle(spectrum_in(row), half, *roots_, work[0]);
    fft_.backward(work[0], work[1], work);
    restore(work[1], row);
}

void RealTransform::analyze_pair(double* first, double* second, Table& work) const {
    reorder(first, work[2]);
    reorder(second, work[3]);
    kernels_.interleave(work[2], work[3], length_, work[0]);
    fft_.forward(work[0], work[1], work);
    kernels_.separate(work[1], length_, spectrum_in(first), spectrum_in(second));
    first[place_of(0)] = work[1][0];
    second[place_of(0)] = work[1][1];
}

void RealTransform::synthesize_pair(double* first, double* second, Table& work) const {
    work[0][0] = first[place_of(0)];
    work[0][1] = second[place_of(0)];
    kernels_.combine(spectrum_in(first), spectrum_in(second), length_, work[0]);
    fft_.backward(work[0], work[1], work);
    kernels_.deinterleave(work[1], length_, work[2], work[3]);
    restore(work[2], first);
    restore(work[3], second);
}

void RealTransform::reorder(const double* row, double* ordered) const {
    if (kind_ == Kind::fourier)
        std::copy_n(row, length_, ordered);
    else
        kernels_.reorder(row, length_, kind_ == Kind::sine ? -1 : 1, ordered);
}

void RealTransform::restore(const double* ordered, double* row) const {
    if (kind_ == Kind::fourier)
        std::copy_n(ordered, length_, row);
    else
        kernels_.restore(ordered, length_, kind_ == Kind::sine ? -1 : 1, row);
}

HalfSpectrum RealTransform::spectrum_in(double* row) const {
    if (kind_ == Kind::sine)
        return {row - 1, row + length_ - 1, 1, *half_phase_};
    return {row, row + length_, -1, *half_phase_};
}

QuarterWaveTransform::QuarterWaveTransform(Index length, bool reversed, const Options& options)
    : kernels_(kernels_for<AxialKernels>(options.instruction_set)), reversed_(reversed),
      fft_(length / 2, options), before_(length / 2, 1, 4, 4 * length),
      after_(length / 2, 0, 1, length) {}

void QuarterWaveTransform::apply(Rows rows, bool reads_backwards, bool writes_backwards,
                                 Table& work) const {
    for (Index row = 0; row < rows.count; ++row) {
        kernels_.rotate_in(rows[row], fft_.length(), reads_backwards, *before_, work[0]);
        fft_.forward(work[0], work[1], work);
        kernels_.rotate_out(work[1], fft_.length(), writes_backwards, *after_, rows[row]);
    }
}

} // namespace axipoisson::detail
