// The discrete equations along one direction.
#pragma once

#include "support/team.hpp"

#include <axipoisson/boundary.hpp>

#include <vector>

namespace axipoisson::detail {

/// Numbers for a range of indices that may begin below zero.
class Sequence {
  public:
    Sequence() = default;
    explicit Sequence(Range indices) : first_(indices.first), values_(indices.size()) {}

    double& operator[](Index k) { return values_[k - first_]; }
    double operator[](Index k) const { return values_[k - first_]; }
    const double* from(Index k) const { return values_.data() + (k - first_); }

  private:
    Index first_ = 0;
    std::vector<double> values_;
};

/// The equations of a line's unknowns, counted from zero. With u[-1] = u[size] = 0 their matrix is
///
///     (A u)[k] = c[k] (u[k] - u[k-1]) + c[k+1] (u[k] - u[k+1]) + reaction[k] u[k]
struct Stencil {
    Index size;
    const double *conductance, *reaction, *weight, *measure;
};

/// How a line ends at one side.
struct Terminal {
    /// On the axis it is `neumann`, or `dirichlet` with zero data for nodes of a mode above zero.
    Boundary kind;

    /// What a unit datum adds to the source of the nearest unknown, over the other line's weight.
    double coupling = 0;

    double permittivity = 1;         ///< just inside the side
    double outside_permittivity = 1; ///< past it, if it is free
    double step = 0;                 ///< the last spacing, which continues past a free side
    double area = 1;                 ///< of the side: its radius along r

    /// Those of the outermost point, for the part of its volume that lies inside the grid.
    double weight = 0, measure = 0, reaction = 0;
};

/// Points are indexed as in the caller's arrays, and link k joins points k - 1 and k. The two
/// outermost links lead to the face of a Dirichlet side of cells, to the first point past a free
/// side, or round periodic ends; else they conduct nothing.
///
/// Lengths are in the operator's unit. Along r every integral has the factor r, which is taken at
/// the face in a conductance, and left out of a resistance.
struct Line {
    /// The caller's points, and before them those between a free inner side and the axis.
    Range points;

    /// All points but the nodes on Dirichlet sides, and the last node of periodic ends.
    Range unknowns;

    Sequence conductance; ///< of each link: 1 / int ds / epsilon
    Sequence reaction;    ///< the coefficient of the point's own value, such as m^2 weight / r^2
    Sequence weight;      ///< of the other direction's term: int epsilon ds over the point's volume
    Sequence measure;     ///< the weight of the source: int ds over that volume

    /// int ds / epsilon from each point to the lower face of its volume, and to the upper one. The
    /// volume of a node on a free or periodic side reaches half a step past that side.
    Sequence resistance_below, resistance_above;

    /// For each link, 1 / the distance that it spans, in the caller's unit. On a side of cells that
    /// is the distance to the face if the side is closed.
    Sequence inverse_distance;

    Terminal low, high;

    /// Along z. A node on a Neumann end lies on its face. No current passes there, so any finite
    /// conductance to that face describes the same line.
    double conductance_to_face_below(Index k) const {
        return 1 / (resistance_below[k] > 0 ? resistance_below[k] : resistance_above[k]);
    }
    double conductance_to_face_above(Index k) const {
        return 1 / (resistance_above[k] > 0 ? resistance_above[k] : resistance_below[k]);
    }

    Stencil stencil() const {
        const Index first = unknowns.first;
        return {unknowns.size(), conductance.from(first), reaction.from(first), weight.from(first),
                measure.from(first)};
    }
};

} // namespace axipoisson::detail
