// The set-up of an AxialTransform: its twiddle factors, and which mode lands in which slot.
#include "axial/transform.hpp"

#include <cmath>
#include <numbers>

namespace axipoisson::detail {
namespace {

constexpr Index idle = -1;

double angle_of(Index numerator, Index denominator) {
    return std::numbers::pi * static_cast<double>(numerator) / static_cast<double>(denominator);
}

double mode_norm(Index nz) {
    return std::sqrt(2.0 / static_cast<double>(nz));
}

} // namespace

// Alternating the signs of a row turns theta into pi - theta, and a cosine series into one of
// sines.
AxialTransform::AxialTransform(Index nz, Series series, const Options& options)
    : series_(series),
      kernels_(dispatch(options.instruction_set, [](auto set) { return axial_kernels(set); })),
      fft_(nz % 2 == 0 ? nz / 2 : nz, options.planning),
      factors_(nz + 2), twiddles_{nz, nz % 2 == 0 ? (nz + 2) / 4 : (nz + 1) / 2,
                                  series.sine ? -1.0 : 1.0, factors_.data()} {
    describe_modes(nz % 2 == 1    ? lay_out_odd()
                   : series.mixed ? lay_out_even_mixed()
                                  : lay_out_even());
}

// size * exp(-i pi eighths / (8 nz))
void AxialTransform::set_factor(Index at, double size, Index eighths) {
    const double angle = angle_of(eighths, 8 * nz());
    factors_[at] = size * std::cos(angle);
    factors_[at + twiddles_.part] = -size * std::sin(angle);
}

// A periodic row takes the same factors: they only mix the sine and cosine of one wavelength.
AxialTransform::Angles AxialTransform::lay_out_even() {
    const Index n = nz(), half = n / 2, part = twiddles_.part;
    Angles angles(4 * part, idle);
    const auto assign = [&](Index real_slot, Index imaginary_slot, Index k) {
        angles[real_slot] = series_.periodic ? 4 * k : 2 * k;
        angles[imaginary_slot] = series_.periodic ? 4 * k : 2 * (n - k);
    };
    for (Index k = 1; k < part; ++k) {
        set_factor(k, mode_norm(n) / 2, 4 * k);
        set_factor(2 * part + k, mode_norm(n) / 2, 20 * k + 4 * n);
        assign(k, part + k, k);
        assign(2 * part + k, 3 * part + k, half - k);
    }
    angles[0] = 0;
    angles[2 * part] = series_.periodic ? 2 * n : n;
    if (half % 2 == 0)
        assign(part, 3 * part, half / 2);
    return angles;
}

AxialTransform::Angles AxialTransform::lay_out_even_mixed() {
    const Index n = nz(), part = twiddles_.part;
    Angles angles(4 * part, idle);
    const auto assign = [&](Index slot, Index k, bool used) {
        set_factor(slot, std::sqrt(mode_norm(n)), 8 * k + 1);
        angles[slot] = used ? 4 * k + 1 : idle;
        angles[slot + part] = used ? 2 * n - 4 * k - 1 : idle;
    };
    for (Index k = 0; k < part; ++k) {
        const Index mirror = n / 2 - 1 - k;
        assign(k, k, true);
        assign(2 * part + k, mirror, mirror != k);
    }
    return angles;
}

AxialTransform::Angles AxialTransform::lay_out_odd() {
    const Index n = nz(), part = twiddles_.part;
    const Index own_mirror = series_.mixed ? part - 1 : 0;
    Angles angles(2 * part, idle);
    for (Index k = 0; k < part; ++k) {
        angles[k] = series_.periodic ? 4 * k : series_.mixed ? 2 * k + 1 : 2 * k;
        if (k == own_mirror) {
            set_factor(k, mode_norm(2 * n) / 2, 0);
            continue;
        }
        set_factor(k, mode_norm(n) / 2, 2 * angles[k]);
        angles[part + k] = series_.periodic ? angles[k] : 2 * n - angles[k];
    }
    if (series_.mixed) {
        twiddles_.odd_sign = -twiddles_.odd_sign;
        shift_ = Row(2 * n);
        for (Index j = 0; j < n; ++j) {
            shift_[j] = std::cos(angle_of(j, n));
            shift_[n + j] = -std::sin(angle_of(j, n));
        }
    }
    return angles;
}

void AxialTransform::describe_modes(const Angles& angles) {
    const Index n = nz(), slots = whole_lines(std::ssize(angles));
    modes_ = {slots, Row(slots), Row(slots), Row(slots), Row(slots)};
    Workspace work = make_workspace();
    modes_.bottom[0] = modes_.top[n - 1] = 1;
    forward(modes_.bottom.data(), modes_.bottom.data(), work);
    forward(modes_.top.data(), modes_.top.data(), work);

    for (Index slot = 0; slot < slots; ++slot) {
        const bool used = slot < std::ssize(angles) && angles[slot] != idle;
        const Index angle = !used ? 2 * n : series_.sine ? 2 * n - angles[slot] : angles[slot];
        const double sine = std::sin(angle_of(angle, 4 * n));
        modes_.angle[slot] = angle_of(angle, 2 * n);
        modes_.eigenvalue[slot] = 4 * sine * sine;
        if (!used) {
            modes_.bottom[slot] = modes_.top[slot] = 0;
        } else if (!series_.periodic) {
            // The transform gave the signs. It would lose the digits of the smallest values.
            const double cosine = std::sin(angle_of(2 * n - angle, 4 * n));
            const double norm = mode_norm(angle % (2 * n) == 0 ? 2 * n : n);
            modes_.bottom[slot] =
                std::copysign(norm * (series_.sine ? sine : cosine), modes_.bottom[slot]);
            modes_.top[slot] = std::copysign(norm * (series_.sine != series_.mixed ? sine : cosine),
                                             modes_.top[slot]);
        }
    }
}

} // namespace axipoisson::detail
