#include "corrections/nodes.hpp"

#include "corrections/contour.hpp"
#include "radial/ladder.hpp"
#include "support/interrupt.hpp"

#include <cmath>
#include <limits>

namespace axipoisson::detail {
namespace {

// What bounds the eigenvalues of a line.
struct Scales {
    explicit Scales(const Line& line) {
        const Stencil stencil = line.stencil();
        for (Index k = 0; k < stencil.size; ++k) {
            const double weight = stencil.weight[k], epsilon = weight / stencil.measure[k];
            mass += weight;
            least_reaction = std::min(least_reaction, stencil.reaction[k] / weight);
            // The faces may cut any link in half.
            highest = std::max(highest, (4 * (stencil.conductance[k] + stencil.conductance[k + 1]) +
                                         stencil.reaction[k]) /
                                            weight);
            least_permittivity = std::min(least_permittivity, epsilon);
            greatest_permittivity = std::max(greatest_permittivity, epsilon);
        }
        for (Index k = 0; k <= stencil.size; ++k)
            resistance += stencil.conductance[k] > 0 ? 1 / stencil.conductance[k] : 0;
        for (const Terminal* end : {&line.low, &line.high}) {
            highest = std::max(highest, 4 / (end->step * end->step));
            least_permittivity = std::min(least_permittivity, end->outside_permittivity);
            greatest_permittivity = std::max(greatest_permittivity, end->outside_permittivity);
            is_grounded = is_grounded || end->kind == Boundary::dirichlet;
        }
        // A lone point has no link.
        resistance = std::max(resistance, 4 / (highest * mass));
    }

    // Below all eigenvalues of a closed line but that of a constant mode, by Poincare's inequality.
    double lowest(bool has_constant_mode) const {
        const double of_waves = 1 / (resistance * mass);
        return is_grounded || has_constant_mode ? std::max(of_waves, least_reaction)
                                                : std::min(of_waves, least_reaction);
    }

    double contrast() const { return greatest_permittivity / least_permittivity; }

    double mass = 0, resistance = 0, highest = 0;
    double least_reaction = std::numeric_limits<double>::infinity();
    double least_permittivity = least_reaction, greatest_permittivity = 0;
    bool is_grounded = false;
};

// The singularities lie on the real axis, at distances from `nearest` to `farthest` or at zero.
struct Path {
    double real_part, nearest, farthest;
};

Path path_for(const Operator& equations) {
    const Scales radial(equations.radial), axial(equations.axial);
    const double shift = equations.combination.shift;
    const double farthest = std::max(radial.highest, axial.highest) + shift;
    if (!equations.has_free_end()) {
        const double gap = 0.5 * axial.lowest(equations.has_constant_mode());
        return {-gap, gap, farthest};
    }
    if (equations.kinds.outer != Boundary::free) {
        const double gap = 0.5 * radial.lowest(equations.has_constant_radial_mode());
        return {shift + gap, gap, farthest};
    }

    // Both spectra are continuous. A dielectric makes itself felt over a distance that grows with
    // its permittivity.
    const double length = 2 * std::sqrt(axial.resistance * axial.mass) * axial.contrast();
    const double radius = equations.wall_radius * equations.radial.high.step * radial.contrast();
    const double longest_wave = 1 / (std::max(length, radius) * std::max(length, radius));
    if (shift > 2 * longest_wave)
        return {0.5 * shift, 0.5 * shift, farthest};
    const double screened = equations.screening_squared /
                            std::max(radial.greatest_permittivity, axial.greatest_permittivity);
    return {0,
            screened > 0 ? std::clamp(screened, 1e-28 * longest_wave, longest_wave) : longest_wave,
            farthest};
}

// Let A = T / (1 - mass T) be the radial operator that T stands for, and x = A + shift. The axial
// shift is x / (1 - x / 12), so gamma is singular for x from -6 to 0, as far left of the
// eigenvalues as at second order. T is infinite at A = -1 / mass, which must lie on that side too.
// A second map brings both sets within `bound` of the path, however near the eigenvalues of T come
// to 1 / mass.
std::vector<Node> nodes_of_fourth_order(const Operator& equations, const FaceNetwork& network,
                                        const Wall& wall, Path path) {
    const double shift = equations.combination.shift, step = equations.radial.high.step;
    const double mass = step * step / 12;
    double start = equations.kinds.outer == Boundary::free ? path.real_part - shift : path.nearest;
    if (start < -0.5 / mass) {
        start = -0.5 / mass;
        path = {shift + start, -start, 0};
    }
    const double bound = 2 * (6 + 1 / mass + path.real_part + path.nearest);
    const Contour contour = make_contour(0.5 * path.nearest, bound, 0);
    std::vector<Node> nodes;
    for (std::size_t k = 0; k < contour.heights.size(); ++k) {
        poll_interrupt();
        const Number height(0, contour.heights[k]), stretch = 1.0 / (1.0 - height / bound);
        const Number operated = start + height * stretch, x = path.real_part + height * stretch;
        const Number radial_mass = 1.0 / (1.0 + mass * operated), axial_mass = 1.0 - x / 12.0;
        const Number z = x / axial_mass, eigenvalue = operated * radial_mass,
                     slope = stretch * radial_mass;
        nodes.push_back({z, wall.admittance(-eigenvalue), network.factor(z), eigenvalue,
                         axial_mass * radial_mass});
        for (FaceFactors& factors : nodes.back().factors)
            factors.inverse_pivot *= contour.weights[k] * slope * slope;
    }
    return nodes;
}

} // namespace

std::vector<Node> make_nodes(const Operator& equations, const FaceNetwork& network,
                             const Wall& wall) {
    const Path path = path_for(equations);
    if (equations.order == 4)
        return nodes_of_fourth_order(equations, network, wall, path);
    const double shift = equations.combination.shift;
    const bool has_pole = equations.has_constant_mode();
    const Contour contour =
        make_contour(path.nearest, std::max(path.nearest, path.farthest), has_pole ? 1 : 0);
    std::vector<Node> nodes;
    for (std::size_t k = 0; k < contour.heights.size(); ++k) {
        poll_interrupt();
        const Number z(path.real_part, contour.heights[k]);
        nodes.push_back({z, wall.admittance(shift - z), network.factor(z), z - shift});
        for (FaceFactors& factors : nodes.back().factors)
            factors.inverse_pivot *= contour.weights[k];
    }
    if (has_pole) {
        const Ladder<double> ladder(equations.radial.stencil(), shift);
        nodes.push_back(
            {0, wall.constant_admittance(ladder.admittance()), network.residue(), -shift});
    }
    return nodes;
}

} // namespace axipoisson::detail
