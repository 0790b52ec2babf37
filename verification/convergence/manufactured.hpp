// A smooth solution for any combination of sides: a sum of products R(r) Z(z). It is far from zero
// on a free side, and has no source past it, so a wrong closure cannot go unseen.
#pragma once

#include "radial_factors.hpp"

#include <cstddef>
#include <map>

namespace verification {

class Manufactured {
  public:
    explicit Manufactured(const Case& setting) : case_(setting) {
        const auto& sides = case_.boundaries;
        if (sides.bottom == Boundary::free || sides.top == Boundary::free)
            add_wave_packet();
        else
            add_modes();
    }

    Point operator()(double r, double z) {
        const auto& radial = factors(radial_at_, r, &Term::radial);
        const auto& axial = factors(axial_at_, z, &Term::axial);
        Point sum;
        for (std::size_t k = 0; k < terms_.size(); ++k) {
            const Jet &a = radial[k], &b = axial[k];
            sum.add(1, {a.value * b.value, -a.slope * b.value, -a.value * b.slope,
                        a.curvature * b.value + a.value * b.curvature});
        }
        sum.source -= sum.er / r + case_.screening * case_.screening * sum.phi;
        return sum;
    }

  private:
    using Boundary = ap::Boundary;
    using Cache = std::map<double, std::vector<Jet>>;
    struct Term {
        Factor radial, axial;
    };

    const std::vector<Jet>& factors(Cache& cache, double at, Factor Term::*factor) const {
        auto& jets = cache[at];
        if (jets.empty())
            for (const auto& term : terms_)
                jets.push_back((term.*factor)(at));
        return jets;
    }

    /// amplitude cos(k z - phase)
    static Factor wave(double k, double phase, double amplitude = 1) {
        return [=](double z) {
            const double cosine = std::cos(k * z - phase);
            return amplitude * Jet{cosine, -k * std::sin(k * z - phase), -k * k * cosine};
        };
    }

    /// A mode that fits the ends, a term that puts data on them, and the constant mode if it fits.
    void add_modes() {
        const auto& sides = case_.boundaries;
        const bool grounded = sides.bottom == Boundary::dirichlet,
                   mixed = sides.bottom != sides.top;
        const bool periodic = sides.bottom == Boundary::periodic;
        const double k = (mixed ? 1.5 : 2) * pi / case_.length;
        const double phase = grounded ? pi / 2 : (periodic ? 1 : 0);
        terms_.push_back({radial_mode(case_, k, false), wave(k, phase)});
        terms_.push_back({bump(case_), wave((periodic ? 4 * pi : 5) / case_.length, 0.4, 0.2)});
        if (!grounded && !mixed)
            terms_.push_back({radial_mode(case_, 0, false), wave(0, 0, 0.5)});
    }

    /// An integral over k whose source falls like exp(-(z - centre)^2 / width^2), with its image in
    /// a closed end. With k = ln(1 + e^t) / 2, the trapezoid rule in t copes with ln k at k = 0.
    void add_wave_packet() {
        const auto& sides = case_.boundaries;
        const double centre = case_.length / 2, width = case_.length / 9, step = 0.5;
        const bool closed_below = sides.bottom != Boundary::free;
        const Boundary end = closed_below ? sides.bottom : sides.top;
        const double image = closed_below ? -centre : 3 * centre;
        const double sign = end == Boundary::free ? 0 : (end == Boundary::neumann ? 1 : -1);
        for (int node = -44; node <= 110; ++node) {
            const double t = node * step, k = std::log1p(std::exp(t)) / 2;
            const double weight = std::exp(-std::pow(k * width / 2, 2)) / (1 + std::exp(-t));
            terms_.push_back({radial_mode(case_, k, case_.inner_radius > 0),
                              [direct = wave(k, k * centre, weight),
                               mirrored = wave(k, k * image, sign * weight)](double z) {
                                  return direct(z) + mirrored(z);
                              }});
        }
    }

    Case case_;
    std::vector<Term> terms_;
    Cache radial_at_, axial_at_;
};

} // namespace verification
