#pragma once

#include "operator/field_views.hpp"
#include "operator/operator.hpp"

namespace axipoisson::detail {

/// The field on the four sides. On cells it is the difference to the side's data, or to the point
/// past the side. On nodes it is the field that balances the half volume next to the side.
class SideField {
  public:
    explicit SideField(const Operator& equations);

    /// On nodes, keeps the source density scale f + offset of the side nodes, before the solution
    /// may overwrite it. False if it is not finite.
    bool read_source(const Patch<const double>& f, double scale, double offset);

    void read_potential(const Patch<const double>& phi);

    /// For processes that each have read a part: zeroes all that they read, and visits what the
    /// others need of it, to be summed.
    void clear();
    template <class Visit> void for_each_shared(const Visit& visit) {
        if (equations_.on_nodes) {
            for (SideValues* lines : {&sources, &outermost, &next})
                for (const Side side : all_sides)
                    visit(on_side(*lines, side));
            return;
        }
        if (equations_.kinds.outer == Boundary::free)
            visit(drops.outer);
        for (const Side end : both_ends)
            if (equations_.kinds.top == Boundary::periodic)
                visit(on_side(outermost, end));
    }

    /// Sets the faces on the sides that the patches have.
    void write(const SideValues& data, const FieldPatches& field);

    /// On cells: the outermost potential less that of the point past a free side.
    SideValues drops;

    /// The source densities on the sides, and the potential in the first two lines inside each.
    SideValues sources, outermost, next;

  private:
    // What a line's point has inside the grid.
    struct Share {
        double weight, measure, reaction;
    };

    Share share_of(const Line& line, Index k) const;
    void set_on_cells(Side side, const std::vector<double>& data);
    void set_on_nodes(Side side);
    void set_on_axis();
    double flow_along(Side side, Index k, int direction) const;
    double balancing_field(Side side, Index k) const;
    double extrapolated_field(Side wall, Side end) const;

    const Operator& equations_;
    SideValues field_;
};

} // namespace axipoisson::detail
