#include "parts/gaussian_seed.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace benchmark {
namespace {

struct Field {
    double r, z;
};

/// In units of Q / (4 pi), the ball's field is [erf(u) - 2 u exp(-u^2) / sqrt(pi)] / d^2 at the
/// distance d = u width.
double field_over_distance(double r, double z) {
    const double distance = std::sqrt(r * r + z * z), u = distance / GaussianSeed::width;
    const double enclosed =
        u > 7 ? 1 : std::erf(u) - 2 * std::numbers::inv_sqrtpi * u * std::exp(-u * u);
    return enclosed / (distance * distance * distance);
}

Field field_by_images(double r, double z) {
    constexpr int pairs = 24;
    constexpr double period = 2 * GaussianSeed::gap, height = GaussianSeed::height,
                     width = GaussianSeed::width;
    // The images left out add a uniform field.
    Field sum{0, 4 * height / (period * period * period * (pairs + 0.5) * (pairs + 0.5))};
    for (int n = -pairs; n <= pairs; ++n)
        for (const double sign : {1.0, -1.0}) {
            const double offset = z - (sign * height + n * period);
            const double strength = sign * field_over_distance(r, offset);
            sum.r += strength * r;
            sum.z += strength * offset;
        }
    const double charge_over_4_pi = width * width * width / (4 * std::numbers::inv_sqrtpi);
    return {charge_over_4_pi * sum.r, charge_over_4_pi * sum.z};
}

} // namespace

GaussianSeed::GaussianSeed(const ap::Grid& region) {
    const Index step = std::max<Index>(1, region.nz() / 512);
    const auto sample_row = [&](Index i) {
        for (Index j = 0; j < region.nz(); j += step)
            samples_.push_back({i, j, field_by_images(region.r_face(i + 1), region.z(j)).r,
                                field_by_images(region.r(i), region.z_face(j + 1)).z});
    };
    for (Index i = 0; i < region.nr() - 1; i += step)
        sample_row(i);
    sample_row(region.nr() - 1);
}

double GaussianSeed::source(double r, double z) {
    return -std::exp(-(r * r + (z - height) * (z - height)) / (width * width));
}

double GaussianSeed::field_error(ConstView er, ConstView ez) const {
    double error = 0, scale = 0;
    for (const auto& [i, j, radial, axial] : samples_) {
        const double off_r = er(i + 1, j) - radial, off_z = ez(i, j + 1) - axial;
        if (std::isnan(off_r + off_z))
            return off_r + off_z;
        error = std::max({error, std::abs(off_r), std::abs(off_z)});
        scale = std::max({scale, std::abs(radial), std::abs(axial)});
    }
    return error / scale;
}

} // namespace benchmark
