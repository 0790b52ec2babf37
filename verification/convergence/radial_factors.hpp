// The factors R(r) of the manufactured solutions.
#pragma once

#include "refinement.hpp"

#include <boost/math/special_functions/bessel.hpp>

namespace verification {

/// A function of one variable at one point, with its first two derivatives.
struct Jet {
    double value = 0, slope = 0, curvature = 0;
};

inline Jet operator+(Jet a, Jet b) {
    return {a.value + b.value, a.slope + b.slope, a.curvature + b.curvature};
}

inline Jet operator*(Jet a, Jet b) {
    return {a.value * b.value, a.slope * b.value + a.value * b.slope,
            a.curvature * b.value + 2 * a.slope * b.slope + a.value * b.curvature};
}

inline Jet operator*(double factor, Jet a) {
    return Jet{factor} * a;
}

inline Jet power(Jet base, int exponent) {
    return exponent == 1 ? base : base * power(base, exponent - 1);
}

using Factor = std::function<Jet(double)>;

/// Runs from 0 on the inner side to 1 on the outer one.
inline Jet fraction(const Case& setting, double r) {
    const double span = setting.radius - setting.inner_radius;
    return {(r - setting.inner_radius) / span, 1 / span};
}

/// (4 t (1 - t))^8 over the inner nine tenths. End data of this shape agree with the walls' at the
/// corners, and are zero on the plates past a free side.
inline Factor bump(const Case& setting) {
    return [setting](double r) {
        const Jet t = 1 / 0.9 * fraction(setting, r), parabola = 4 * t * (Jet{1} + -1 * t);
        return t.value < 1 ? power(parabola, 8) : Jet{};
    };
}

/// Passes from `near` on the inner side to `far` on the outer one, with six smooth derivatives.
inline Factor blend(const Case& setting, const Factor& near, const Factor& far) {
    return [=](double r) {
        const Jet t = fraction(setting, r);
        Jet step;
        for (const double coefficient : {924, -6006, 16380, -24024, 20020, -9009, 1716})
            step = step * t + Jet{coefficient};
        step = step * power(t, 7);
        return (Jet{1} + -1 * step) * near(r) + step * far(r);
    };
}

/// a I0(mu r) + b K0(mu r), which has no source.
inline Factor bessel(double mu, double a, double b) {
    return [=](double r) {
        using boost::math::cyl_bessel_i, boost::math::cyl_bessel_k;
        const double value = a * cyl_bessel_i(0, mu * r) + b * cyl_bessel_k(0, mu * r);
        const double slope = mu * (a * cyl_bessel_i(1, mu * r) - b * cyl_bessel_k(1, mu * r));
        return Jet{value, slope, mu * mu * value - slope / r};
    };
}

/// The radial Green's function of wavenumber k, with its kink midway smoothed out. Its source is
/// then an entire function of k, so a Gaussian packet of them has a source that is local in z.
/// With `zero_on_wire` the inner side's data vanish, as they must along an endless wire.
inline Factor radial_mode(const Case& setting, double k, bool zero_on_wire) {
    const double mu = std::hypot(k, setting.screening);
    const bool grounded = setting.boundaries.inner == ap::Boundary::dirichlet;
    if (mu == 0) {
        // A net charge leaves ln(r / radius) outside, unless a grounded wire cancels it.
        return blend(
            setting, [](double) { return Jet{1}; },
            [=](double r) {
                return grounded ? Jet{0.5} : Jet{std::log(r / setting.radius), 1 / r, -1 / (r * r)};
            });
    }
    double reflection = 0;
    if (zero_on_wire) {
        const Jet growing = bessel(mu, 1, 0)(setting.inner_radius);
        const Jet decaying = bessel(mu, 0, 1)(setting.inner_radius);
        reflection = grounded ? -growing.value / decaying.value : -growing.slope / decaying.slope;
    }
    const double middle = (setting.inner_radius + setting.radius) / 2;
    const double inside = bessel(mu, 1, reflection)(middle).value;
    const double outside = bessel(mu, 0, 1)(middle).value;
    return blend(setting, bessel(mu, outside, reflection * outside), bessel(mu, 0, inside));
}

} // namespace verification
