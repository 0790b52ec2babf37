// The set-up of an AxialTransform: its twiddle factors, and which mode lands in which slot.
#include "axial/sizes.hpp"
#include "axial/transform.hpp"

#include <array>
#include <cmath>
#include <complex>
#include <numbers>

namespace axipoisson::detail {
namespace {

using Number = std::complex<double>;

constexpr Index idle = -1;

double angle_of(Index numerator, Index denominator) {
    return std::numbers::pi * static_cast<double>(numerator) / static_cast<double>(denominator);
}

// size * exp(-i pi numerator / denominator)
Number turn(double size, Index numerator, Index denominator) {
    return std::polar(size, -angle_of(numerator, denominator));
}

double mode_norm(Index nz) {
    return std::sqrt(2.0 / static_cast<double>(nz));
}

void put(Row& table, Index at, Index gap, Number value) {
    table[at] = value.real();
    table[at + gap] = value.imag();
}

// The factors A to D of a Mixing, and the angles of the four modes.
struct Quartet {
    std::array<Number, 4> factors;
    std::array<Index, 4> angles;
};

// Outputs k and nz/2 - k hold modes k, nz - k, nz/2 - k and nz/2 + k of a cosine series. A periodic
// row takes the same factors: they only mix the sine and cosine of one wavelength.
Quartet cosine_quartet(Index n, Index k, bool periodic) {
    const Index half = n / 2;
    const auto real = [&](Index mode) { return periodic ? 4 * mode : 2 * mode; };
    const auto imaginary = [&](Index mode) { return periodic ? 4 * mode : 2 * (n - mode); };
    if (k == 0) {
        const bool middle = half % 2 == 0;
        return {
            {turn(mode_norm(n), 1, 4), 0, 0, middle ? turn(mode_norm(n), 1, 8) : 0},
            {0, real(half), middle ? real(half / 2) : idle, middle ? imaginary(half / 2) : idle}};
    }
    const Number even = turn(mode_norm(n) / 2, k, 2 * n),
                 odd = turn(mode_norm(n) / 2, 5 * k + n, 2 * n);
    const Number eighth(std::sqrt(0.5), std::sqrt(0.5));
    return {{even + odd, even - odd, eighth * (even - odd), eighth * (even + odd)},
            {real(k), imaginary(k), real(half - k), imaginary(half - k)}};
}

// With mixed ends the same factors come before the FFT and after it.
Number mixed_factor(Index n, Index k) {
    return turn(std::sqrt(mode_norm(n)), 8 * k + 1, 8 * n);
}

// Output k alone holds modes 2k and nz - 1 - 2k.
Quartet mixed_quartet(Index n, Index k) {
    const Index half = n / 2, other = k > 0 ? half - k : half / 2;
    const bool paired = k > 0 || half % 2 == 0;
    return {{mixed_factor(n, k), 0, 0, paired ? std::conj(mixed_factor(n, other)) : 0},
            {4 * k + 1, 2 * n - 4 * k - 1, paired ? 4 * other + 1 : idle,
             paired ? 2 * n - 4 * other - 1 : idle}};
}

} // namespace

// Alternating the signs of a row turns theta into pi - theta, and a cosine series into one of
// sines.
AxialTransform::AxialTransform(Index nz, Series series, const Options& options)
    : series_(series),
      kernels_(dispatch(options.instruction_set, [](auto set) { return axial_kernels(set); })),
      pieces_(is_worth_splitting(nz) ? 4 : 1),
      fft_(nz % 2 == 0 ? nz / 2 / pieces_ : nz, options.planning),
      twiddles_{nz, nz % 2 == 0 ? (nz + 2) / 4 : (nz + 1) / 2, series.sine ? -1.0 : 1.0, nullptr},
      sweep_mixes_(nz % 2 == 0 && options.radial_solver == RadialSolver::vectorized) {
    const Angles angles = nz % 2 == 0 ? lay_out_even() : lay_out_odd();
    twiddles_.factors = factors_.data();
    describe_modes(angles);
}

AxialTransform::Angles AxialTransform::lay_out_even() {
    const Index n = nz(), quartets = twiddles_.part, length = fft_.length(),
                slots = whole_lines(n + 2);
    const Index in_front = (length + 1) / 2, back = pieces_ > 1 ? piece_start(1) / 2 : slots / 2;
    mixing_factors_ = Row(8 * quartets);
    mixing_ = {{0, in_front, length, mixing_factors_.data()},
               {back, back + quartets - in_front, 2 * back + 3 * length - 1,
                &mixing_factors_[8 * in_front]}};

    Angles angles(slots, idle);
    Index done = 0;
    for (const Quartets& run : {mixing_.front, mixing_.back}) {
        const Index count = run.end - run.first, lanes = kernels_->lanes;
        for (Index place = 0; place < count; ++place) {
            const Index k = done == 0 ? pieces_ * place : 4 * (place % length) + 1 + place / length;
            const Quartet quartet =
                series_.mixed ? mixed_quartet(n, k) : cosine_quartet(n, k, series_.periodic);
            // Unpacking a strip interleaves its two halves.
            const Index width = place < count / lanes * lanes ? lanes : 1,
                        strip = place / width * width;
            const Index twice = 2 * (place - strip),
                        lane = twice < width ? twice : twice - width + 1;
            for (Index v = 0; v < 4; ++v) {
                put(mixing_factors_, 8 * (done + strip) + 2 * v * width + lane, width,
                    quartet.factors[v]);
                const Index pair =
                    v < 2 ? run.first + strip : run.mirror - run.first - strip - width + 1;
                angles[2 * pair + v % 2 * width + lane] = quartet.angles[v];
            }
        }
        done += count;
    }
    if (pieces_ > 1) {
        split_factors_ = Row(2 * length);
        for (Index k = 0; k < length; ++k)
            put(split_factors_, 2 * k, 1, turn(1, 4 * k, n));
    }
    if (series_.mixed) {
        factors_ = Row(4 * quartets);
        for (Index k = 0; k < quartets; ++k) {
            put(factors_, k, quartets, mixed_factor(n, k));
            put(factors_, 2 * quartets + k, quartets, mixed_factor(n, n / 2 - 1 - k));
        }
    }
    return angles;
}

AxialTransform::Angles AxialTransform::lay_out_odd() {
    const Index n = nz(), part = twiddles_.part;
    const Index own_mirror = series_.mixed ? part - 1 : 0;
    factors_ = Row(2 * part);
    Angles angles(2 * part, idle);
    for (Index k = 0; k < part; ++k) {
        angles[k] = series_.periodic ? 4 * k : series_.mixed ? 2 * k + 1 : 2 * k;
        if (k == own_mirror) {
            factors_[k] = mode_norm(2 * n) / 2;
            continue;
        }
        put(factors_, k, part, turn(mode_norm(n) / 2, angles[k], 4 * n));
        angles[part + k] = series_.periodic ? angles[k] : 2 * n - angles[k];
    }
    if (series_.mixed) {
        twiddles_.odd_sign = -twiddles_.odd_sign;
        shift_ = Row(2 * n);
        for (Index j = 0; j < n; ++j)
            put(shift_, j, n, turn(1, j, n));
    }
    return angles;
}

void AxialTransform::describe_modes(const Angles& angles) {
    const Index n = nz(), slots = whole_lines(std::ssize(angles));
    modes_ = {slots, Row(slots), Row(slots), Row(slots)};
    Workspace work = make_workspace();
    modes_.bottom[0] = modes_.top[n - 1] = 1;
    forward(modes_.bottom.data(), modes_.bottom.data(), work);
    forward(modes_.top.data(), modes_.top.data(), work);

    for (Index slot = 0; slot < slots; ++slot) {
        const bool used = slot < std::ssize(angles) && angles[slot] != idle;
        const Index angle = !used ? 2 * n : series_.sine ? 2 * n - angles[slot] : angles[slot];
        const double sine = std::sin(angle_of(angle, 4 * n));
        modes_.angle[slot] = angle_of(angle, 2 * n);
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
