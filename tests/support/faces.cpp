#include "support/faces.hpp"

#include <cmath>
#include <numbers>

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

    std::vector<Face> faces;
    for (Index i = 0; i <= nr; ++i) {
        const double area = 2 * std::numbers::pi * grid.r_face(i) * grid.dz();
        for (Index j = 0; j < nz; ++j)
            faces.push_back(area == 0 ? Face{} : link(given, node(i - 1, j), node(i, j), area));
    }
    for (Index i = 0; i < nr; ++i) {
        const double area = 2 * std::numbers::pi * grid.r(i) * grid.dr(i);
        for (Index j = 0; j <= nz; ++j) {
            const Index above = sides.top == periodic && j == 0 ? nz : j;
            faces.push_back(link(given, node(i, above - 1), node(i, above), area));
        }
        faces.back().is_repeat = sides.top == periodic;
    }
    return faces;
}

Index electrode_at(const Problem& problem, double r, double z) {
    for (Index k = 0; k < std::ssize(problem.electrodes); ++k)
        if (problem.electrodes[k].level_set(r, z) < 0)
            return k;
    return none;
}

} // namespace axipoisson::test
