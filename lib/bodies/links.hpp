// The true fluxes along the links, where bodies make them differ from the plain ones.
//
// A flux is that of epsilon E towards +r or +z, in the units of operator/operator.hpp.
#pragma once

#include "bodies/form.hpp"
#include "bodies/geometry/survey.hpp"

namespace axipoisson::detail {

/// A stretch of a link that is free of metal. Each end is a station or an electrode.
struct Gap {
    Interval span;
    Variable low, high; ///< the potentials at its ends; `zero` on a Neumann side
    double conductance;

    /// The flux at the link's face, or at the gap's end nearest to that, is conductance (low -
    /// high) plus this.
    Form extra = {};

    /// The side, if it is a Neumann one that gives the flux.
    std::optional<Variable> slope = std::nullopt;

    Form flux() const { return Form(extra).add(low, conductance).add(high, -conductance); }
};

/// Where a line passes through the surface of a dielectric.
struct Crossing {
    double place;
    Index piece;
    Place direction; ///< the surface's normal, turned to point the way that the line is walked
};

class Links {
  public:
    Links(const Survey& grid_survey, const Operator& plain, double source_scale);

    /// The link without bodies, other than layers and tubes. None on the axis or a free side, nor
    /// on a side of nodes that has no flux given.
    std::optional<Gap> plain(GridLink link) const;

    /// The true gaps, in increasing order.
    const std::vector<Gap>& gaps(GridLink link) const;

    /// The one that ends on the lower station for -1, or on the upper one for +1. Null if none
    /// does.
    const Gap* gap_at_end(GridLink link, int sign) const;

    /// The flux at a place in a gap, just past any charge there for a direction of +1.
    Form flux_at(GridLink link, const Gap& gap, double place) const;

    bool has_metal(GridLink link) const;
    Variable potential_at(Point station) const;

    /// The source in the equations of a unit surface charge on a piece.
    double source_of(const Piece& piece) const {
        return charge_scale_ * piece.area / equations.unit / equations.unit;
    }

    /// The face's area, and the integral of the permittivity over it.
    double area(GridLink link) const;
    double weighted_area(GridLink link) const;

    /// The integral of ds / epsilon.
    double resistance(GridLink link, Interval part) const;

    const Survey& survey;
    const Operator& equations;

  private:
    std::vector<Gap> find_gaps(GridLink link) const;
    Gap make_gap(GridLink link, Interval span, Variable low, Variable high) const;
    std::vector<Crossing> crossings(const Stretches& fill, Direction direction, double at,
                                    Interval part) const;
    std::vector<Crossing> crossings(GridLink link, Interval part) const;
    double jump_of_flux(GridLink link, const Crossing& crossing) const;
    Form charges_across_face(GridLink link) const;
    Form tangential_flux(GridLink link, const Gap& gap) const;

    double charge_scale_; // from a surface charge to the jump of epsilon E unit
    mutable std::map<GridLink, std::vector<Gap>> gaps_; // found when first asked for
};

} // namespace axipoisson::detail
