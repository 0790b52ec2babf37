#pragma once

#include "solution.hpp"

#include <array>
#include <cstddef>

namespace verification {

/// The paper's test: a uniformly charged sphere midway between two grounded plates. SI units.
class ChargedSphere {
  public:
    static constexpr double length = 10e-3;
    static constexpr double charge = 1e13 * ap::elementary_charge;

    ChargedSphere(double radius, double spacing) : radius_(radius), spacing_(spacing) {}

    ap::Problem problem(double wall_radius, ap::Boundary wall = ap::Boundary::free) const {
        return {.grid = ap::Grid::uniform(cells(wall_radius), cells(length), wall_radius, length),
                .boundaries = {.outer = wall},
                .source_scale = -1 / ap::epsilon_0};
    }

    Index cells(double distance) const { return std::lround(distance / spacing_); }

    /// Each cell holds the charge that lies in it. Sampling at the centres would give a staircase.
    Array density(const ap::Grid& grid) const {
        const double inside = charge / (4 * pi / 3 * std::pow(radius_, 3)), half = spacing_ / 2;
        return sample(grid, [&](double r, double z) {
            const double height = std::abs(z - length / 2);
            if (r > radius_ + half || height > radius_ + half)
                return 0.0;
            const auto disc = [&](double edge) {
                return volume_within(edge, height + half) - volume_within(edge, height - half);
            };
            return inside * (disc(r + half) - disc(r - half)) / (2 * pi * r * spacing_ * spacing_);
        });
    }

    double potential(double r, double z) const {
        return sum_images(r, z, [this](double distance) {
            return distance > radius_ ? 1 / distance
                                      : (3 - std::pow(distance / radius_, 2)) / (2 * radius_);
        });
    }

    double radial_field(double r, double z) const {
        return sum_images(
            r, z, [&](double distance) { return r / std::pow(std::max(distance, radius_), 3); });
    }

  private:
    /// The sphere's volume within r of the axis, from the equator up to a height.
    double volume_within(double r, double height) const {
        const double square = radius_ * radius_;
        const double rim = std::sqrt(std::max(square - r * r, 0.0));
        const double top = std::min(height, radius_), wall = std::min(top, rim);
        const auto segment = [&](double z) { return square * z - z * z * z / 3; };
        return pi * (r * r * wall + segment(top) - segment(wall));
    }

    /// Images of sign (-1)^k stand k lengths above and below. The series converges like 1/k;
    /// averaging neighbouring partial sums again and again (Euler) brings 20 terms to 1e-9.
    template <class Kernel> static double sum_images(double r, double z, const Kernel& kernel) {
        constexpr std::size_t terms = 20, averagings = 10;
        const auto image = [&](double k) {
            const double height = z - (k + 0.5) * length;
            return kernel(std::sqrt(r * r + height * height));
        };
        std::array<double, terms> sums = {image(0)};
        for (std::size_t k = 1; k < terms; ++k) {
            const auto shift = static_cast<double>(k);
            sums[k] = sums[k - 1] + (k % 2 == 0 ? 1 : -1) * (image(shift) + image(-shift));
        }
        for (std::size_t round = 0; round < averagings; ++round)
            for (std::size_t k = terms - 1; k >= terms - averagings + round; --k)
                sums[k] = (sums[k] + sums[k - 1]) / 2;
        return charge / (4 * pi * ap::epsilon_0) * sums.back();
    }

    double radius_, spacing_;
};

} // namespace verification
