// The discrete equations. A new term changes the arrays that operator.cpp builds, and nothing else.
#pragma once

#include "operator/combination.hpp"
#include "operator/line.hpp"
#include "operator/sides.hpp"

#include <compare>

namespace axipoisson::detail {

/// A layer or a tube: a permittivity between two limits, which may be infinite.
struct Stratum {
    double from, to, permittivity;
};

/// What fills the domain and the space past its free sides, apart from bounded bodies.
struct Medium {
    double screening = 0;
    double azimuthal_mode = 0;
    std::vector<Stratum> tubes = {}, layers = {}; ///< at most one of the two; they do not overlap
};

/// A point of the grid.
struct Point {
    Index i, j;

    auto operator<=>(const Point&) const = default;
};

/// The finite volumes of -div(epsilon grad phi) + screening^2 phi = -source_scale f. With T the
/// matrix of the radial line and Z that of the axial one, the equation of point (i, j) is
///
///     w[j] (T u)[i] + v[i] (Z u)[j] + shift v[i] w[j] u = source
///
/// where v and w are the lines' weights. The source is -source_scale unit^2 f times both lines'
/// measures, plus the sides' data times their couplings. It is a flux of epsilon E out of the
/// point's volume, over 2 pi unit. A density is a source over v[i] w[j].
struct Operator {
    Operator(const Grid& grid, const Boundaries& sides, const Medium& medium);

    const Line& across(Side side) const { return is_radial(side) ? radial : axial; }
    const Line& along(Side side) const { return is_radial(side) ? axial : radial; }
    const Terminal& terminal(Side side) const {
        return outward_sign(side) < 0 ? across(side).low : across(side).high;
    }

    /// The same at the caller's side. A free inner side is not where the radial line begins.
    const Terminal& border(Side side) const {
        return side == Side::inner ? inner_border_ : terminal(side);
    }

    /// The shape of the caller's arrays.
    Index nr() const { return radial.points.end; }
    Index nz() const { return axial.points.end; }

    /// Two nodes between Dirichlet sides leave none.
    bool has_unknowns() const { return radial.unknowns.size() > 0 && axial.unknowns.size() > 0; }

    bool has_free_end() const {
        return axial.low.kind == Boundary::free || axial.high.kind == Boundary::free;
    }

    /// Whether a potential that is constant along z meets both ends, and Z takes it to zero.
    bool has_constant_mode() const;

    /// The same along r, for T.
    bool has_constant_radial_mode() const;

    /// Whether the ends' outermost data go on past a free outer side, and a wall's past a free end.
    bool data_continue() const { return azimuthal_mode == 0; }

    Boundaries kinds; ///< as the caller gave them
    bool on_nodes;
    bool on_axis; ///< whether the caller's first radial face is the axis
    double azimuthal_mode;

    /// The unit of length: the mean spacing along z.
    double unit;

    /// (screening unit)^2. Screening is not weighted by epsilon, so with tubes or layers it stands
    /// in that line's reaction, and the shift is zero.
    double screening_squared;
    Combination combination;

    /// fourth_order/scheme.hpp turns an operator of order 2 into one of order 4.
    int order = 2;

    /// What screening adds to T past a free outer side, and to Z past each free end, over the
    /// weight.
    double outside_reaction(Side side) const;

    /// The radius of the last row's outer face, in the steps past a free outer side.
    double wall_radius;

    /// int dz / epsilon from z = 0 to the first column.
    double first_column_depth;

    /// The rows that go on past the caller's outer side, and log(r of the last one / r of that
    /// side).
    Index margin_rows = 0;
    double outer_margin = 0;

    Line radial, axial;

  private:
    bool has_tubes_, has_layers_;
    Terminal inner_border_{};
};

/// The operator's unit of length on a grid.
double unit_of(const Grid& grid);

/// The fewest equal steps, no wider than the grid's first, that lead from its inner side to the
/// axis.
Index rows_to_the_axis(const Grid& grid);

} // namespace axipoisson::detail
