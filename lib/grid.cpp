#include "support/fail.hpp"
#include "support/floating_point.hpp"

#include <axipoisson/grid.hpp>

#include <cmath>
#include <numbers>

namespace axipoisson {
namespace {

using detail::fail;
using detail::require_cell_count;
using detail::require_positive;

// The width of `count` cells that follow one of unit width, each exp(rate) times the one before.
double grown_width(double rate, double count) {
    return rate == 0 ? count : -std::expm1(rate * count) / std::expm1(-rate);
}

// The rate, at most `most`, at which `count` cells fill `room`.
double fitting_rate(double most, double count, double room) {
    double low = 0, high = most;
    for (int step = 0; step < 100; ++step) {
        const double rate = 0.5 * (low + high);
        (grown_width(rate, count) < room ? low : high) = rate;
    }
    return low;
}

} // namespace

Grid::Grid(std::vector<double> faces, Index nz, double length)
    : faces_(std::move(faces)), nz_(nz), length_(length) {
    require_cell_count("nz", nz);
    require_positive("length", length);
    if (!std::isnormal(dz()))
        fail("length is ", length, ", but must be large enough to cut into ", nz, " cells");
    if (nr() < 1 || nr() > max_cells_per_direction)
        fail("radial_faces has ", faces_.size(), " values, but must have from 2 to ",
             max_cells_per_direction + 1);
    for (Index i = 0; i <= nr(); ++i) {
        if (!std::isfinite(r_face(i)) || r_face(i) < 0)
            fail("radial_faces[", i, "] is ", r_face(i), ", but must be finite and not negative");
        if (i > 0 && r_face(i) <= r_face(i - 1))
            fail("radial_faces[", i, "] is ", r_face(i), " after ", r_face(i - 1),
                 ", but the faces must increase");
    }
}

Grid Grid::uniform(Index nr, Index nz, double radius, double length) {
    const detail::FloatingPointScope scope;
    require_cell_count("nr", nr);
    require_positive("radius", radius);
    const double dr = radius / static_cast<double>(nr);
    if (!std::isnormal(dr))
        fail("radius is ", radius, ", but must be large enough to cut into ", nr, " cells");
    std::vector<double> faces(nr + 1, radius);
    for (Index i = 0; i < nr; ++i)
        faces[i] = static_cast<double>(i) * dr;
    return {std::move(faces), nz, length};
}

Grid Grid::from_faces(std::vector<double> radial_faces, Index nz, double length) {
    const detail::FloatingPointScope scope;
    return {std::move(radial_faces), nz, length};
}

Grid Grid::stretched(const Stretching& stretching, Index nz, double length) {
    const detail::FloatingPointScope scope;
    const auto [dr, uniform_radius, growth, radius] = stretching;
    require_positive("dr", dr);
    require_positive("radius", radius);
    if (!(uniform_radius >= 0 && uniform_radius <= radius))
        fail("uniform_radius is ", uniform_radius, ", but must be from 0 to the radius, ", radius);
    if (!std::isfinite(growth) || growth < 1)
        fail("growth is ", growth, ", but must be finite and at least 1");

    // Counts that are whole but for round-off must not gain a cell.
    const auto cells = [](double count) { return std::max(1.0, std::ceil(count * (1 - 1e-12))); };
    const double uniform = cells(uniform_radius / dr), room = radius / dr - uniform;
    const double most = std::log(growth);
    const double grown =
        room < 1 ? 0 : cells(most == 0 ? room : std::log1p(-room * std::expm1(-most)) / most);
    if (!(uniform + grown <= static_cast<double>(max_cells_per_direction)))
        fail("dr is ", dr, ", which takes ", uniform + grown, " cells, but there may be at most ",
             max_cells_per_direction);
    if (room < 1)
        return Grid::uniform(static_cast<Index>(cells(radius / dr)), nz, radius, length);

    const double rate = fitting_rate(most, grown, room), fit = room / grown_width(rate, grown);
    std::vector<double> faces(static_cast<std::size_t>(uniform + grown) + 1, radius);
    for (std::size_t i = 0; i + 1 < faces.size(); ++i) {
        const auto face = static_cast<double>(i);
        faces[i] =
            dr * (face <= uniform ? face : uniform + fit * grown_width(rate, face - uniform));
    }
    return {std::move(faces), nz, length};
}

double Grid::volume(Index i) const noexcept {
    return 2 * std::numbers::pi * r(i) * dr(i) * dz();
}

} // namespace axipoisson
