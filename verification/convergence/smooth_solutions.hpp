// Smooth potentials for any sides and any azimuthal mode, and a solver's errors for them.
#pragma once

#include <axipoisson/axipoisson.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <numbers>
#include <string>
#include <vector>

namespace verification::smooth {

using axipoisson::Boundaries, axipoisson::Boundary, axipoisson::Grid, axipoisson::Index,
    axipoisson::Problem;

/// A potential at one point, with source = laplacian(phi) - (m^2 / r^2 + screening^2) phi.
struct Point {
    double phi, er, ez, source;
};
using Exact = std::function<Point(double r, double z)>;

/// A function of one variable at one point, with its first two derivatives.
struct Jet {
    double value, slope, curvature;

    Jet operator*(Jet b) const {
        return {value * b.value, slope * b.value + value * b.slope,
                curvature * b.value + 2 * slope * b.slope + value * b.curvature};
    }
};

/// (1 - s^2)^7, where s is -1 or 1 on a free side and 0 on a closed side opposite one.
inline Jet window(double x, double from, double to, bool free_from, bool free_to) {
    if (!free_from && !free_to)
        return {1, 0, 0};
    const double centre = !free_from ? from : !free_to ? to : 0.5 * (from + to);
    const double rate = 1 / std::max(centre - from, to - centre), s = rate * (x - centre);
    const double base = 1 - s * s, fifth = base * base * base * base * base;
    return {fifth * base * base, -14 * s * rate * fifth * base,
            14 * rate * rate * fifth * (12 * s * s - base)};
}

/// r^m R(r) Z(z). On a closed side neither it, nor its slope, nor its source vanishes. It fades out
/// towards each free side.
inline Exact manufactured(const Problem& problem) {
    const Grid& grid = problem.grid;
    return [sides = problem.boundaries, m = problem.azimuthal_mode, screening = problem.screening,
            inner = grid.r_face(0), outer = grid.radius(), bottom = grid.z_face(0),
            length = grid.length()](double r, double z) {
        const double bell = std::exp(-1.3 * r * r);
        const Jet a =
            Jet{bell, -2.6 * r * bell, (6.76 * r * r - 2.6) * bell} *
            window(r, inner, outer, sides.inner == Boundary::free, sides.outer == Boundary::free);
        const double k = (sides.bottom == Boundary::periodic ? 2 * std::numbers::pi : 4) / length;
        const double phase = k * (z - bottom) + 0.7;
        const Jet b = Jet{0.3 + std::cos(phase), -k * std::sin(phase), -k * k * std::cos(phase)} *
                      window(z, bottom, bottom + length, sides.bottom == Boundary::free,
                             sides.top == Boundary::free);
        const double power = std::pow(r, m), its_slope = m > 0 ? m * std::pow(r, m - 1) : 0;
        const double radial = a.curvature + (2 * m + 1) * (r > 0 ? a.slope / r : a.curvature);
        return Point{
            power * a.value * b.value, -(power * a.slope + its_slope * a.value) * b.value,
            -power * a.value * b.slope,
            power * (radial * b.value + a.value * (b.curvature - screening * screening * b.value))};
    };
}

/// The potential in all of space of the source (r / width)^m exp(-distance^2 / width^2), which
/// reaches far past any side.
inline Exact gaussian_multipole(double m, double centre, double width) {
    // The integral of t^(2 n) exp(-x t^2) from 0 to 1.
    const auto moment = [](double n, double x) {
        double term = std::exp(-x) / (2 * n + 1), sum = term;
        for (int k = 1; term > 1e-17 * sum; ++k)
            sum += term *= 2 * x / (2 * (n + k) + 1);
        return sum;
    };
    return [=](double r, double z) {
        const double height = z - centre, x = (r * r + height * height) / (width * width);
        const double power = std::pow(r / width, m);
        const double its_slope = m > 0 ? m / width * std::pow(r / width, m - 1) : 0;
        const double shape = -0.5 * width * width * moment(m, x), rise = moment(m + 1, x);
        return Point{power * shape, -its_slope * shape - power * rise * r, -power * rise * height,
                     power * std::exp(-x)};
    };
}

/// Equal steps from `inner` to `inner` + 1, and from 0 to `length`.
inline Grid even_grid(bool on_nodes, Index nr, Index nz, double inner, double length) {
    const auto line = [](Index steps, double from, double span) {
        std::vector<double> places;
        for (Index k = 0; k <= steps; ++k)
            places.push_back(from + span * static_cast<double>(k) / static_cast<double>(steps));
        return places;
    };
    return on_nodes ? Grid::from_nodes(line(nr, inner, 1), line(nz, 0, length))
                    : Grid::from_faces(line(nr, inner, 1), line(nz, 0, length));
}

struct Sides {
    Boundaries kinds;
    bool on_axis;
};

inline std::string name_of(const Sides& sides) {
    const auto word = [](Boundary kind) {
        return std::string(
            std::array{"Dirichlet", "Neumann", "periodic", "free"}[static_cast<std::size_t>(kind)]);
    };
    const Boundaries& kinds = sides.kinds;
    return (sides.on_axis ? "axis" : word(kinds.inner)) + "/" + word(kinds.outer) + "/" +
           word(kinds.bottom) + "/" + word(kinds.top);
}

inline std::vector<Sides> every_combination() {
    const auto kinds = {Boundary::dirichlet, Boundary::neumann, Boundary::free};
    std::vector<Sides> all;
    const auto add = [&](Boundary outer, Boundary bottom, Boundary top) {
        all.push_back({{Boundary::neumann, outer, bottom, top}, true});
        for (const Boundary inner : kinds)
            all.push_back({{inner, outer, bottom, top}, false});
    };
    for (const Boundary outer : kinds) {
        add(outer, Boundary::periodic, Boundary::periodic);
        for (const Boundary bottom : kinds)
            for (const Boundary top : kinds)
                add(outer, bottom, top);
    }
    return all;
}

/// The largest errors over all points and all faces, each over the largest true value.
struct Errors {
    double potential, field;
};

/// Solves with the source of `exact`, and with its data on each closed side. Where nothing fixes
/// the level, the mean error of the potential is taken out.
inline Errors errors_of(const Problem& problem, const Exact& exact) {
    const Grid& grid = problem.grid;
    const Boundaries& sides = problem.boundaries;
    const Index nr = grid.nr(), nz = grid.nz();
    const auto datum = [&](Boundary kind, double r, double z, double Point::*normal_field) {
        if (kind == Boundary::dirichlet)
            return exact(r, z).phi;
        return kind == Boundary::neumann ? -(exact(r, z).*normal_field) : 0.0;
    };
    std::vector<double> inner(nz), outer(nz), bottom(nr), top(nr);
    for (Index j = 0; j < nz; ++j) {
        inner[j] =
            grid.r_face(0) > 0 ? datum(sides.inner, grid.r_face(0), grid.z(j), &Point::er) : 0;
        outer[j] = datum(sides.outer, grid.radius(), grid.z(j), &Point::er);
    }
    for (Index i = 0; i < nr; ++i) {
        bottom[i] = datum(sides.bottom, grid.r(i), grid.z_face(0), &Point::ez);
        top[i] = datum(sides.top, grid.r(i), grid.z_face(nz), &Point::ez);
    }
    // The last data go on past a free side, and are meant to be zero there.
    if (sides.inner == Boundary::free)
        bottom.front() = top.front() = 0;
    if (sides.outer == Boundary::free)
        bottom.back() = top.back() = 0;
    if (sides.bottom == Boundary::free)
        inner.front() = outer.front() = 0;
    if (sides.top == Boundary::free)
        inner.back() = outer.back() = 0;

    std::vector<double> phi(nr * nz), expected(nr * nz), er((nr + 1) * nz), ez(nr * (nz + 1));
    for (Index k = 0; k < nr * nz; ++k) {
        const Point point = exact(grid.r(k / nz), grid.z(k % nz));
        phi[k] = point.source;
        expected[k] = point.phi;
    }
    axipoisson::Solver(problem).solve_field({phi.data(), nr, nz}, {phi.data(), nr, nz},
                                            {er.data(), nr + 1, nz}, {ez.data(), nr, nz + 1},
                                            {inner, outer, bottom, top});

    const auto kinds = {sides.inner, sides.outer, sides.bottom, sides.top};
    const bool floats = problem.screening == 0 && problem.azimuthal_mode == 0 &&
                        std::count(kinds.begin(), kinds.end(), Boundary::dirichlet) == 0 &&
                        !(sides.outer == Boundary::free &&
                          (sides.bottom == Boundary::free || sides.top == Boundary::free));
    double level = 0;
    for (Index k = 0; floats && k < nr * nz; ++k)
        level += (phi[k] - expected[k]) / static_cast<double>(nr * nz);

    struct Largest {
        double error = 0, value = 0;

        void add(double actual, double wanted) {
            error = std::isfinite(actual) ? std::max(error, std::abs(actual - wanted)) : HUGE_VAL;
            value = std::max(value, std::abs(wanted));
        }
    } potential, field;
    for (Index k = 0; k < nr * nz; ++k)
        potential.add(phi[k] - level, expected[k]);
    for (Index k = 0; k < std::ssize(er); ++k)
        field.add(er[k], exact(grid.r_face(k / nz), grid.z(k % nz)).er);
    for (Index k = 0; k < std::ssize(ez); ++k)
        field.add(ez[k], exact(grid.r(k / (nz + 1)), grid.z_face(k % (nz + 1))).ez);
    return {potential.error / potential.value, field.error / field.value};
}

} // namespace verification::smooth
