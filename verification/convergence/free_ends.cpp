// Gaussian charges in all of space and in a half space.
#include "gaussian.hpp"
#include "support/guarded.hpp"

namespace verification {
namespace {

using ap::Boundary;

/// Five widths from every side of the unit square: the density there is 1e-11 of its peak.
constexpr double width = 0.1, centre = 0.5, screening = 3;

/// A ball, and its image below z = 0 with this charge.
Exact ball(double with_screening, double image) {
    return [gaussian = Gaussian{width, with_screening}, image](double r, double z) {
        Point point = gaussian.ball(r, z - centre);
        point.add(image, gaussian.ball(r, z + centre));
        return point;
    };
}

Point ring(double r, double z) {
    return Gaussian{width}.ring(centre, r, z - centre);
}

void run() {
    Refinement refinement({32, 64, 128, 256});
    for (const bool stretched : {false, true}) {
        const auto above = [&](Boundary bottom, double with_screening = 0) {
            return Case{{.bottom = bottom, .top = Boundary::free}, with_screening, stretched};
        };
        refinement.run("ball", above(Boundary::free), ball(0, 0));
        refinement.run("screened ball", above(Boundary::free, screening), ball(screening, 0));
        refinement.run("ring", above(Boundary::free), ring);
        refinement.run("ball over a plate", above(Boundary::dirichlet), ball(0, -1));
        refinement.run("ball over a symmetry plane", above(Boundary::neumann), ball(0, 1));
    }
}

} // namespace
} // namespace verification

int main() {
    return verification::guarded(verification::run);
}
