#include "operator/spacing.hpp"
#include "support/fail.hpp"
#include "support/floating_point.hpp"

#include <axipoisson/grid.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace axipoisson {
namespace {

using detail::fail;
using detail::require_cell_count;
using detail::require_finite;
using detail::require_positive;

void check_coordinates(const std::vector<double>& values, bool radial, bool on_nodes) {
    const char* what = on_nodes ? "nodes" : "faces";
    const std::string name = std::string(radial ? "radial_" : "axial_") + what;
    const Index most = max_cells_per_direction + (on_nodes ? 0 : 1);
    if (values.size() < 2 || std::ssize(values) > most)
        fail(name, " has ", values.size(), " values, but must have from 2 to ", most);
    for (std::size_t k = 0; k < values.size(); ++k) {
        if (!std::isfinite(values[k]) || (radial && values[k] < 0))
            fail(name, "[", k, "] is ", values[k], ", but must be finite",
                 radial ? " and not negative" : "");
        if (k == 0)
            continue;
        if (values[k] <= values[k - 1])
            fail(name, "[", k, "] is ", values[k], " after ", values[k - 1], ", but the ", what,
                 " must increase");
        if (!radial && !std::isnormal(values[k] - values[k - 1]))
            fail(name, "[", k, "] is ", values[k], " after ", values[k - 1],
                 ", a step outside the range of double precision; choose other units");
    }
    if (!std::isfinite(values.back() - values.front()))
        fail(name, " runs from ", values.front(), " to ", values.back(),
             ", a length outside the range of double precision; choose other units");
}

void check_growth(double growth) {
    if (!std::isfinite(growth) || growth < 1)
        fail("growth is ", growth, ", but must be finite and at least 1");
}

void check_total(const char* name, double step, double cells) {
    if (!(cells <= static_cast<double>(max_cells_per_direction)))
        fail(name, " is ", step, ", which takes ", cells, " cells, but there may be at most ",
             max_cells_per_direction);
}

// Counts that are whole but for round-off must not gain a cell.
double whole_cells(double count) {
    return std::max(1.0, std::ceil(count * (1 - 1e-12)));
}

// The fewest growing cells that fill some room after a uniform cell, whose width is the unit.
class GrowingCells {
  public:
    GrowingCells(double room, double growth) {
        if (room == 0)
            return;
        const double most = std::log(growth);
        count_ = whole_cells(most == 0 ? room : std::log1p(-room * std::expm1(-most)) / most);

        // Ease the growth, by bisection, until the cells end where the room does.
        double high = most;
        for (int step = 0; step < 100; ++step) {
            const double rate = 0.5 * (rate_ + high);
            (width(rate, count_) < room ? rate_ : high) = rate;
        }
        fit_ = room / width(rate_, count_);
    }

    double count() const { return count_; }

    // The distance from the uniform cell to the far face of this many cells.
    double face(double cells) const { return fit_ * width(rate_, cells); }

  private:
    // Of cells that are each exp(rate) times as wide as the one before.
    static double width(double rate, double cells) {
        return rate == 0 ? cells : -std::expm1(rate * cells) / std::expm1(-rate);
    }

    double count_ = 0, rate_ = 0, fit_ = 1;
};

std::vector<double> equal_faces(Index count, double from, double to) {
    const double step = (to - from) / static_cast<double>(count);
    std::vector<double> faces(count + 1, to);
    for (Index k = 0; k < count; ++k)
        faces[k] = from + static_cast<double>(k) * step;
    return faces;
}

std::vector<double> uniform_faces(Index nr, double radius) {
    require_cell_count("nr", nr);
    require_positive("radius", radius);
    if (!std::isnormal(radius / static_cast<double>(nr)))
        fail("radius is ", radius, ", but must be large enough to cut into ", nr, " cells");
    return equal_faces(nr, 0, radius);
}

std::vector<double> stretched_faces(const Stretching& stretching) {
    const auto [dr, uniform_radius, growth, radius] = stretching;
    require_positive("dr", dr);
    require_positive("radius", radius);
    if (!(uniform_radius >= 0 && uniform_radius <= radius))
        fail("uniform_radius is ", uniform_radius, ", but must be from 0 to the radius, ", radius);
    check_growth(growth);

    const double uniform = whole_cells(uniform_radius / dr), room = radius / dr - uniform;
    const GrowingCells grown(room < 1 ? 0 : room, growth);
    check_total("dr", dr, uniform + grown.count());
    if (room < 1)
        return uniform_faces(static_cast<Index>(whole_cells(radius / dr)), radius);

    std::vector<double> faces(static_cast<std::size_t>(uniform + grown.count()) + 1, radius);
    for (std::size_t i = 0; i + 1 < faces.size(); ++i) {
        const auto face = static_cast<double>(i);
        faces[i] = dr * (face <= uniform ? face : uniform + grown.face(face - uniform));
    }
    return faces;
}

void check_grading(const Grading& grading) {
    const auto [dz, uniform_from, uniform_to, growth, z_from, z_to] = grading;
    require_positive("dz", dz);
    require_finite("z_from", z_from);
    if (!std::isfinite(z_to - z_from) || z_to <= z_from)
        fail("z_to is ", z_to, ", but must be finite and above z_from, ", z_from);
    if (!(uniform_from >= z_from && uniform_from <= z_to))
        fail("uniform_from is ", uniform_from, ", but must be from z_from, ", z_from, ", to z_to, ",
             z_to);
    if (!(uniform_to >= uniform_from && uniform_to <= z_to))
        fail("uniform_to is ", uniform_to, ", but must be from uniform_from, ", uniform_from,
             ", to z_to, ", z_to);
    check_growth(growth);
}

std::vector<double> graded_faces(const Grading& grading) {
    check_grading(grading);
    const auto [dz, uniform_from, uniform_to, growth, z_from, z_to] = grading;

    // The uniform run starts at uniform_from. Where that leaves less than a cell of room to an end,
    // the run goes up to that end instead.
    const bool from_the_bottom = uniform_from - z_from < dz;
    double start = from_the_bottom ? z_from : uniform_from;
    double uniform = whole_cells((uniform_to - start) / dz);
    const bool to_the_top = z_to - (start + uniform * dz) < dz;
    if (to_the_top) {
        uniform = whole_cells((z_to - start) / dz);
        start = z_to - uniform * dz;
        if (start - z_from < dz) {
            const double cells = whole_cells((z_to - z_from) / dz);
            check_total("dz", dz, cells);
            return equal_faces(static_cast<Index>(cells), z_from, z_to);
        }
    }
    const double end = start + uniform * dz;
    const GrowingCells below((start - z_from) / dz, growth);
    const GrowingCells above(to_the_top ? 0 : (z_to - end) / dz, growth);
    const double cells = below.count() + uniform + above.count();
    check_total("dz", dz, cells);

    std::vector<double> faces(static_cast<std::size_t>(cells) + 1);
    for (std::size_t j = 0; j < faces.size(); ++j) {
        const double face = static_cast<double>(j) - below.count();
        faces[j] = face < 0          ? start - dz * below.face(-face)
                   : face <= uniform ? start + dz * face
                                     : end + dz * above.face(face - uniform);
    }
    faces.front() = z_from;
    faces.back() = z_to;
    return faces;
}

} // namespace

Grid::Grid(std::vector<double> faces, Index nz, double length)
    : radial_(std::move(faces)), axial_steps_(nz), bottom_(0), top_(length), on_nodes_(false) {
    require_cell_count("nz", nz);
    require_positive("length", length);
    if (!std::isnormal(axial_step()))
        fail("length is ", length, ", but must be large enough to cut into ", nz, " cells");
    check_coordinates(radial_, true, false);
}

Grid::Grid(std::vector<double> radial, std::vector<double> axial, bool on_nodes)
    : radial_(std::move(radial)), axial_steps_(std::ssize(axial) - 1), bottom_(0), top_(0),
      on_nodes_(on_nodes) {
    check_coordinates(radial_, true, on_nodes);
    check_coordinates(axial, false, on_nodes);
    bottom_ = axial.front();
    top_ = axial.back();
    detail::remove_rounding(radial_);
    if (!detail::remove_rounding(axial))
        axial_ = std::move(axial);
}

Grid Grid::uniform(Index nr, Index nz, double radius, double length) {
    const detail::FloatingPointScope scope;
    return {uniform_faces(nr, radius), nz, length};
}

Grid Grid::from_faces(std::vector<double> radial_faces, Index nz, double length) {
    const detail::FloatingPointScope scope;
    return {std::move(radial_faces), nz, length};
}

Grid Grid::from_faces(std::vector<double> radial_faces, std::vector<double> axial_faces) {
    const detail::FloatingPointScope scope;
    return {std::move(radial_faces), std::move(axial_faces), false};
}

Grid Grid::from_nodes(std::vector<double> radial_nodes, std::vector<double> axial_nodes) {
    const detail::FloatingPointScope scope;
    return {std::move(radial_nodes), std::move(axial_nodes), true};
}

Grid Grid::stretched(const Stretching& stretching, Index nz, double length) {
    const detail::FloatingPointScope scope;
    return {stretched_faces(stretching), nz, length};
}

Grid Grid::graded(const Stretching& stretching, const Grading& grading) {
    const detail::FloatingPointScope scope;
    std::vector<double> radial_faces = stretched_faces(stretching);
    return from_faces(std::move(radial_faces), graded_faces(grading));
}

double Grid::cell_volume(Index i, Index j) const noexcept {
    return std::numbers::pi * (r_face(i) + r_face(i + 1)) * dr(i) * cell_height(j);
}

double Grid::volume(Index i) const {
    if (!has_equal_heights())
        refuse_one_height("volume(i)", "cell_volume(i, j)");
    return cell_volume(i, 0);
}

void Grid::refuse_one_height(const char* asked, const char* remedy) const {
    fail(asked, " needs cells of one height, but this grid has ",
         on_nodes_ ? "nodes, whose volumes are cut off at the ends" : "cells of several", "; use ",
         remedy);
}

Index fast_node_count(Index nz) {
    require_cell_count("nz", nz);
    // The transforms run over the steps between the nodes.
    return fast_size(std::max(nz - 1, Index{1})) + 1;
}

} // namespace axipoisson
