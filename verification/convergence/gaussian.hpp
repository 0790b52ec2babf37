// Closed forms for a Gaussian charge in all of space.
#pragma once

#include "refinement.hpp"

namespace verification {

/// A unit charge of density exp(-s^2 / width^2) / (sqrt(pi) width)^3. The source is its negative.
struct Gaussian {
    double width;
    double screening = 0;

    /// At r from the axis, and at a height above the centre; not at the centre itself.
    Point ball(double r, double height) const {
        const double s = std::sqrt(r * r + height * height), x = s / width;
        const double shift = screening * width / 2, scale = std::exp(shift * shift) / (8 * pi);
        const double decaying = scale * std::exp(-screening * s) * std::erfc(shift - x);
        const double growing = scale * std::exp(screening * s) * std::erfc(shift + x);
        const double density = std::exp(-x * x) / std::pow(std::sqrt(pi) * width, 3);
        const double phi = (decaying - growing) / s;
        const double field =
            (phi + screening * (decaying + growing) - width * width * density / 2) / s;
        return {phi, field * r / s, field * height / s, -density};
    }

    /// The same charge spread round a circle. The midpoint rule in the angle converges
    /// geometrically, and 32 points on half the circle serve for a radius of five widths.
    Point ring(double ring_radius, double r, double height) const {
        constexpr int points = 32;
        Point sum;
        for (int k = 0; k < points; ++k) {
            const double angle = pi * (k + 0.5) / points;
            const double along = r - ring_radius * std::cos(angle);
            const double distance = std::hypot(along, ring_radius * std::sin(angle));
            Point point = ball(distance, height);
            point.er *= along / distance;
            sum.add(1.0 / points, point);
        }
        return sum;
    }
};

} // namespace verification
