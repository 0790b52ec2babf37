#pragma once

#include "corrections/background.hpp"
#include "solve/plan.hpp"

namespace axipoisson::detail {

/// What the sides' data add to a solve: sources in the points next to them, and a background.
class SideSources {
  public:
    explicit SideSources(const Plan& plan);

    /// Sets the offsets, and gives the term the sources that reach the strips.
    void load(const SideValues& data, double applied_field, Term& term);

    /// Gives the term a uniform source density in these rows.
    void add_uniform(double density, Range rows, Term& term);

    /// Adds those of the inner and the outer side, if these bands have their rows.
    void add_walls(Range bands, Table& kept) const;

    /// The sum of all sources in this process's rows. Only without a background.
    double total() const;

    const Background& background() const { return background_; }

    /// The potential that is added to the solution.
    Offsets offsets;

  private:
    bool load_wall(Side wall, const SideValues& data, Row& sources) const;

    const Plan& plan_;
    Background background_;
    std::vector<Side> ends_; // those that take data
    PointValues at_ends_;
    SeparableSource separable_;
    Row inner_, outer_;
    bool has_ends_ = false, has_inner_ = false, has_outer_ = false;
};

} // namespace axipoisson::detail
