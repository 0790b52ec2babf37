#include "support/faces.hpp"

#include <cmath>
#include <numbers>
#include <optional>

namespace axipoisson::test {

namespace {

struct Point {
    double r, z;
};

double distance(Point a, Point b) {
    return std::abs(a.r - b.r) + std::abs(a.z - b.z);
}

Index metal_at(const Case& given, Point point) {
    const double length = given.grid().length();
    const bool wraps = given.problem.boundaries.top == periodic && point.z > length;
    return electrode_at(given.problem, point.r, wraps ? point.z - length : point.z);
}

/// How far the surface is from a point outside the metal, on the way to one inside it.
double gap_to_surface(const Case& given, Point outside, Point inside) {
    const Point start = outside;
    for (int step = 0; step < 60; ++step) {
        const Point middle = {(outside.r + inside.r) / 2, (outside.z + inside.z) / 2};
        (metal_at(given, middle) == none ? outside : inside) = middle;
    }
    return distance(start, inside);
}

/// One end of a link: a cell's centre, or a point of a side.
struct Node {
    Point point;
    Index cell = none;
    Boundary kind = dirichlet;
    double datum = 0;
};

Face link(const Case& given, const Node& low, const Node& high, double area) {
    const auto terminal = [&](const Node& node) -> Terminal {
        const Index electrode = metal_at(given, node.point);
        if (electrode != none)
            return {none, given.potentials[electrode], electrode};
        return {node.cell, node.datum, none};
    };
    Face face = {.low = terminal(low), .high = terminal(high), .area = area};
    const bool low_is_metal = face.low.electrode != none;
    const bool high_is_metal = face.high.electrode != none;
    if (low_is_metal && high_is_metal)
        return face;
    if (low.kind == neumann && !low_is_metal)
        face.given_field = -low.datum;
    else if (high.kind == neumann && !high_is_metal)
        face.given_field = -high.datum;
    else if (low_is_metal)
        face.inverse_gap = 1 / gap_to_surface(given, high.point, low.point);
    else if (high_is_metal)
        face.inverse_gap = 1 / gap_to_surface(given, low.point, high.point);
    else
        face.inverse_gap = 1 / distance(low.point, high.point);
    return face;
}

/// A point of the metal between two that are outside it.
std::optional<Point> metal_between(const Case& given, Point low, Point high) {
    if (given.problem.electrodes.empty() || metal_at(given, low) != none ||
        metal_at(given, high) != none)
        return std::nullopt;
    for (int step = 1; step < 64; ++step) {
        const Point point = {low.r + (high.r - low.r) * step / 64,
                             low.z + (high.z - low.z) * step / 64};
        if (metal_at(given, point) != none)
            return point;
    }
    return std::nullopt;
}

} // namespace

std::vector<Face> faces_of(const Case& given) {
    const Grid& grid = given.grid();
    const Boundaries& sides = given.problem.boundaries;
    const Index nr = grid.nr();
    const Index nz = grid.nz();
    const auto node = [&](Index i, Index j) -> Node {
        if (i < 0)
            return {{grid.r_face(0), grid.z(j)}, none, sides.inner, given.inner[j]};
        if (i == nr)
            return {{grid.radius(), grid.z(j)}, none, sides.outer, given.outer[j]};
        if (j < 0)
            return {{grid.r(i), 0}, none, sides.bottom, given.bottom[i]};
        if (j == nz && sides.top != periodic)
            return {{grid.r(i), grid.length()}, none, sides.top, given.top[i]};
        return {{grid.r(i), grid.z(j)}, i * nz + j % nz};
    };

    std::vector<Face> faces, farther_parts;
    const auto add = [&](const Node& low, const Node& high, Point on_face, double area,
                         bool is_repeat) {
        std::vector<Face> parts = {link(given, low, high, area)};
        if (const auto metal = metal_between(given, low.point, high.point)) {
            parts = {link(given, low, {*metal}, area), link(given, {*metal}, high, area)};
            if (distance(on_face, high.point) - gap_to_surface(given, high.point, *metal) <
                distance(on_face, low.point) - gap_to_surface(given, low.point, *metal))
                std::swap(parts[0], parts[1]);
        }
        for (Face& part : parts) {
            part.is_repeat = is_repeat;
            (&part == parts.data() ? faces : farther_parts).push_back(part);
        }
    };
    for (Index i = 0; i <= nr; ++i) {
        const double area = 2 * std::numbers::pi * grid.r_face(i) * grid.dz();
        for (Index j = 0; j < nz; ++j)
            area == 0 ? faces.push_back({})
                      : add(node(i - 1, j), node(i, j), {grid.r_face(i), grid.z(j)}, area, false);
    }
    for (Index i = 0; i < nr; ++i) {
        const double area = 2 * std::numbers::pi * grid.r(i) * grid.dr(i);
        for (Index j = 0; j <= nz; ++j) {
            const Index above = sides.top == periodic && j == 0 ? nz : j;
            add(node(i, above - 1), node(i, above), {grid.r(i), grid.z_face(above)}, area,
                sides.top == periodic && j == nz);
        }
    }
    faces.insert(faces.end(), farther_parts.begin(), farther_parts.end());
    return faces;
}

Index electrode_at(const Problem& problem, double r, double z) {
    for (Index k = 0; k < std::ssize(problem.electrodes); ++k)
        if (problem.electrodes[k].level_set(r, z) < 0)
            return k;
    return none;
}

} // namespace axipoisson::test
