#include "operator/operator.hpp"

#include "operator/spacing.hpp"

#include <cmath>
#include <limits>

namespace axipoisson::detail {
namespace {

// The permittivity along a line, in the caller's coordinates.
class Strata {
  public:
    // A limit that is within `rounding` of a face or a point counts as lying on it.
    Strata(const std::vector<Stratum>& strata, double rounding)
        : strata_(strata), rounding_(rounding) {}

    // Just above or below a place, for a direction of +1 or -1.
    double beside(double place, int direction) const {
        const double probe = place + 2 * direction * rounding_;
        for (const Stratum& stratum : strata_)
            if (stratum.from <= probe && probe < stratum.to)
                return stratum.permittivity;
        return 1;
    }

    // The sum of part(permittivity, offset of its middle, length) over the homogeneous pieces of a
    // stretch. A stretch that is one piece keeps every bit of its length.
    template <class Part> double integrate(double from, double length, const Part& part) const {
        double sum = 0;
        for (double done = 0; done < length;) {
            double next = length;
            for (const Stratum& stratum : strata_)
                for (const double offset : {stratum.from - from, stratum.to - from})
                    if (offset > done + rounding_ && offset < length - rounding_)
                        next = std::min(next, offset);
            const double middle = 0.5 * (done + next);
            sum += part(beside(from + middle, 0), middle, next - done);
            done = next;
        }
        return sum;
    }

  private:
    const std::vector<Stratum>& strata_;
    double rounding_;
};

// Where the points of a line stand, in the caller's coordinates.
struct Geometry {
    bool radial, on_nodes;
    Index first;                     // the index of the first point
    std::vector<double> coordinates; // faces, or nodes
    std::vector<double> steps;       // between them

    Range points() const { return {first, first + std::ssize(steps) + (on_nodes ? 1 : 0)}; }

    double place(Index k) const {
        return coordinates[k - first] + (on_nodes ? 0 : 0.5 * steps[k - first]);
    }

    // The distances from a point to its two faces, or to the side of a line of nodes.
    double below(Index k) const {
        return !on_nodes ? 0.5 * steps[k - first] : k > first ? 0.5 * steps[k - first - 1] : 0;
    }
    double above(Index k) const {
        return k - first < std::ssize(steps) ? 0.5 * steps[k - first] : 0;
    }

    double area(double place, double unit) const { return radial ? place / unit : 1; }
};

Geometry radial_geometry(const Grid& grid, bool to_the_axis) {
    Geometry geometry{true, grid.on_nodes(), 0, {}, {}};
    const Index count = grid.nr() + (grid.on_nodes() ? 0 : 1);
    const auto given = [&](Index k) { return grid.on_nodes() ? grid.r(k) : grid.r_face(k); };
    if (to_the_axis) {
        const Index added = rows_to_the_axis(grid);
        geometry.first = -added;
        for (Index k = 0; k < added; ++k)
            geometry.coordinates.push_back(given(0) * static_cast<double>(k) /
                                           static_cast<double>(added));
    }
    for (Index k = 0; k < count; ++k)
        geometry.coordinates.push_back(given(k));
    for (std::size_t k = 1; k < geometry.coordinates.size(); ++k)
        geometry.steps.push_back(geometry.coordinates[k] - geometry.coordinates[k - 1]);
    return geometry;
}

Geometry axial_geometry(const Grid& grid) {
    Geometry geometry{false, grid.on_nodes(), 0, {}, {}};
    geometry.coordinates.resize(grid.nz() + (grid.on_nodes() ? 0 : 1));
    for (Index k = 0; k < std::ssize(geometry.coordinates); ++k)
        geometry.coordinates[k] = grid.on_nodes() ? grid.z(k) : grid.z_face(k);
    geometry.steps = steps_between(geometry.coordinates);
    return geometry;
}

class LineBuilder {
  public:
    LineBuilder(const Geometry& geometry, const std::vector<Stratum>& strata, double unit)
        : geometry_(geometry), unit_(unit), first_(geometry.points().first),
          last_(geometry.points().end - 1),
          strata_(strata, 4 * std::numeric_limits<double>::epsilon() *
                              std::max(std::abs(geometry.coordinates.front()),
                                       std::abs(geometry.coordinates.back()))) {}

    Line build(Boundary low, Boundary high) {
        line_.points = line_.unknowns = geometry_.points();
        for (Sequence* array : {&line_.reaction, &line_.weight, &line_.measure,
                                &line_.resistance_below, &line_.resistance_above})
            *array = Sequence(line_.points);
        line_.conductance = line_.inverse_distance = Sequence({first_, last_ + 2});

        for (Index k = first_; k <= last_; ++k) {
            add_half_volume(k, geometry_.place(k), -geometry_.below(k));
            add_half_volume(k, geometry_.place(k), geometry_.above(k));
        }
        for (Index k = first_ + 1; k <= last_; ++k)
            set_link(k, geometry_.place(k) - geometry_.below(k),
                     line_.resistance_above[k - 1] + line_.resistance_below[k],
                     geometry_.above(k - 1) + geometry_.below(k));
        line_.low = end_at(low, -1);
        line_.high = end_at(high, 1);
        if (low == Boundary::periodic)
            join_the_ends();
        return std::move(line_);
    }

  private:
    // Gives point k the stretch of this signed length from a place.
    void add_half_volume(Index k, double place, double length) {
        const double from = std::min(place, place + length), size = std::abs(length);
        const auto measure = [&](double middle, double piece) {
            return geometry_.area(from + middle, unit_) * (piece / unit_);
        };
        line_.measure[k] += measure(0.5 * size, size);
        line_.weight[k] +=
            strata_.integrate(from, size, [&](double epsilon, double at, double piece) {
                return epsilon * measure(at, piece);
            });
        (length < 0 ? line_.resistance_below : line_.resistance_above)[k] +=
            strata_.integrate(from, size, [&](double epsilon, double, double piece) {
                return piece / unit_ / epsilon;
            });
    }

    void set_link(Index k, double face, double resistance, double distance) {
        line_.conductance[k] = geometry_.area(face, unit_) / resistance;
        line_.inverse_distance[k] = 1 / distance;
    }

    Terminal end_at(Boundary kind, int outward) {
        const Index point = outward < 0 ? first_ : last_, link = outward < 0 ? first_ : last_ + 1;
        const double side =
            outward < 0 ? geometry_.coordinates.front() : geometry_.coordinates.back();
        const double step = outward < 0 ? geometry_.steps.front() : geometry_.steps.back();
        const Sequence& resistance = outward < 0 ? line_.resistance_below : line_.resistance_above;
        Terminal terminal{kind,
                          0,
                          strata_.beside(side, -outward),
                          strata_.beside(side, outward),
                          step / unit_,
                          geometry_.area(side, unit_),
                          line_.weight[point],
                          line_.measure[point]};

        if (kind == Boundary::neumann) {
            terminal.coupling = outward * terminal.permittivity * terminal.area * unit_;
        } else if (kind == Boundary::dirichlet && geometry_.on_nodes) {
            (outward < 0 ? line_.unknowns.first : line_.unknowns.end) -= outward;
            terminal.coupling = line_.conductance[link - outward];
        } else if (kind == Boundary::dirichlet) {
            set_link(link, side, resistance[point], 0.5 * step);
            terminal.coupling = line_.conductance[link];
        } else if (kind == Boundary::free) {
            const double overhang = geometry_.on_nodes ? 0.5 * outward * step : 0;
            add_half_volume(point, side, overhang);
            set_link(link, side + overhang,
                     resistance[point] + 0.5 * terminal.step / terminal.outside_permittivity, step);
        }
        return terminal;
    }

    void join_the_ends() {
        if (geometry_.on_nodes) {
            // The first node is the last one too, and owns the half volumes of both.
            --line_.unknowns.end;
            for (Sequence* array : {&line_.weight, &line_.measure})
                (*array)[first_] = (*array)[last_] = (*array)[first_] + (*array)[last_];
            line_.resistance_below[first_] = line_.resistance_below[last_];
            line_.resistance_above[last_] = line_.resistance_above[first_];
            line_.conductance[first_] = line_.conductance[last_];
            line_.inverse_distance[first_] = line_.inverse_distance[last_];
            return;
        }
        for (const Index link : {first_, last_ + 1})
            set_link(link, 0, line_.resistance_above[last_] + line_.resistance_below[first_],
                     geometry_.above(last_) + geometry_.below(first_));
    }

    const Geometry& geometry_;
    double unit_;
    Index first_, last_;
    Strata strata_;
    Line line_;
};

// reaction = per_measure measure + per_weight(k) weight
template <class PerWeight>
void set_reaction(Line& line, double per_measure, const PerWeight& per_weight) {
    const auto reaction = [&](Index k, double measure, double weight) {
        return per_measure * measure + per_weight(k) * weight;
    };
    for (Index k = line.points.first; k < line.points.end; ++k)
        line.reaction[k] = reaction(k, line.measure[k], line.weight[k]);
    line.low.reaction = reaction(line.points.first, line.low.measure, line.low.weight);
    line.high.reaction = reaction(line.points.end - 1, line.high.measure, line.high.weight);
}

bool lets_a_constant_through(const Terminal& terminal) {
    return terminal.kind == Boundary::neumann || terminal.kind == Boundary::periodic;
}

} // namespace

Index rows_to_the_axis(const Grid& grid) {
    const double step = grid.on_nodes() ? grid.r(1) - grid.r(0) : grid.dr(0);
    const double steps = grid.r_face(0) / step;
    // A count that is whole but for the rounding of the coordinates must not gain a row.
    const double rounding = 1e-12 + 8 * std::numeric_limits<double>::epsilon() * steps;
    return static_cast<Index>(std::min(std::ceil(steps * (1 - std::min(rounding, 0.5))), 1e15));
}

double unit_of(const Grid& grid) {
    return grid.length() / static_cast<double>(grid.nz() - (grid.on_nodes() ? 1 : 0));
}

Operator::Operator(const Grid& grid, const Boundaries& sides, const Medium& medium)
    : kinds(sides), on_nodes(grid.on_nodes()), on_axis(grid.r_face(0) == 0),
      azimuthal_mode(medium.azimuthal_mode), unit(unit_of(grid)),
      screening_squared(medium.screening * unit * (medium.screening * unit)),
      has_tubes_(!medium.tubes.empty()), has_layers_(!medium.layers.empty()) {
    const Geometry radii = radial_geometry(grid, sides.inner == Boundary::free);
    const bool zero_on_axis = on_nodes && azimuthal_mode > 0;
    const Boundary axis = zero_on_axis ? Boundary::dirichlet : Boundary::neumann;
    radial = LineBuilder(radii, medium.tubes, unit)
                 .build(radii.coordinates.front() == 0 ? axis : sides.inner, sides.outer);
    axial = LineBuilder(axial_geometry(grid), medium.layers, unit).build(sides.bottom, sides.top);
    wall_radius = grid.radius() / radii.steps.back() + (on_nodes ? 0.5 : 0);

    // The terms that hold no derivative.
    combination.shift = has_tubes_ || has_layers_ ? 0 : screening_squared;
    const auto set_radial_reaction = [&](Line& line) {
        set_reaction(line, has_tubes_ ? screening_squared : 0, [&](Index i) {
            const double r = radii.place(i) / unit;
            return r > 0 ? azimuthal_mode / r * (azimuthal_mode / r) : 0;
        });
    };
    set_radial_reaction(radial);
    set_reaction(axial, has_layers_ ? screening_squared : 0, [](Index) { return 0.0; });

    inner_border_ = radial.low;
    if (sides.inner == Boundary::free) {
        Line given = LineBuilder(radial_geometry(grid, false), medium.tubes, unit)
                         .build(Boundary::neumann, sides.outer);
        set_radial_reaction(given);
        inner_border_ = given.low;
        inner_border_.kind = Boundary::free;
    }

    const double z = grid.z(0);
    const auto resistance = [&](double epsilon, double, double piece) {
        return piece / unit / epsilon;
    };
    first_column_depth = std::copysign(
        Strata(medium.layers, 0).integrate(std::min(z, 0.0), std::abs(z), resistance), z);
}

bool Operator::has_constant_mode() const {
    return lets_a_constant_through(axial.low) && lets_a_constant_through(axial.high) &&
           !(has_layers_ && screening_squared > 0);
}

bool Operator::has_constant_radial_mode() const {
    return lets_a_constant_through(radial.low) && lets_a_constant_through(radial.high) &&
           azimuthal_mode == 0 && !(has_tubes_ && screening_squared > 0);
}

double Operator::outside_reaction(Side side) const {
    const bool stratified = is_radial(side) ? has_tubes_ : has_layers_;
    return stratified ? screening_squared / terminal(side).outside_permittivity : 0;
}

} // namespace axipoisson::detail
