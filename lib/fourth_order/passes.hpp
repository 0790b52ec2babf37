// What a solve of fourth order does before the pipeline and after it.
#pragma once

#include "fourth_order/gradient.hpp"
#include "fourth_order/side_terms.hpp"
#include "operator/field_views.hpp"
#include "support/table.hpp"

#include <axipoisson/options.hpp>

namespace axipoisson::detail {

/// It holds one work array, in which the pipeline turns the source into the potential. The steps of
/// a solve are its methods, in order, and none allocates.
class Passes {
  public:
    /// For these rows of the caller's grid. The first and the last slab own the margins too.
    Passes(const Scheme& scheme, const Grid& grid, Range slab, const Options& options);

    /// The scheme's rows that belong to a slab of the caller's.
    AXIPOISSON_API static Range owned_rows(const Scheme& scheme, Range slab);

    /// Those and the rows beside them that the results need.
    AXIPOISSON_API static Range held_rows(const Scheme& scheme, Range slab);

    /// The work array in each.
    Patch<double> owned() const { return work_.in_rows(owned_); }
    Patch<double> held() const { return work_; }

    /// Copies the data of all sides, and continues them into the margins.
    void load(const BoundaryValues& values);

    /// `f` begins at this row of the caller's, and holds the slab and the rows next to it.
    void prepare_source(View<const double> f, Index first_row);

    /// See SideTerms.
    std::span<double> traces() { return sides_.traces(); }
    void side_terms(double factor, double screening, SideValues& terms) {
        sides_.evaluate(data_, factor, screening, terms);
    }

    /// Whether the pipeline may write straight into this array if no field is wanted, and what is
    /// then left to do in place of the steps below.
    bool can_be_solved_into(View<const double> phi) const;
    void complete(View<double> phi) const;

    /// Adds the solution of another equation on the same points.
    void add(const Passes& other);

    /// Once the held rows have the pipeline's solution: sets the values that it does not know.
    void complete();

    /// If no side fixes the level, the slab's share of the mean that is to be zero; else zero.
    double level() const;

    /// Writes the slab's potential plus `raised`, and its field unless that is null. False on
    /// overflow.
    bool write(View<double> phi, const FieldViews* field, double raised);

  private:
    void weigh_the_level(const Grid& grid);
    void remove_axis_defect(const Patch<double>& u) const;
    void complete_row(Index i);
    void write_rows(Range rows, View<double> phi, const FieldViews* field, double raised,
                    Table& scratch) const;

    const Scheme& scheme_;
    const RowSumKernels& kernels_;
    SideTerms sides_;
    PointGradient gradient_;
    Range slab_, owned_, held_;
    SideValues data_;
    Table table_;
    Patch<double> work_;
    std::vector<Table> scratch_; // for each thread
    std::vector<double> ones_;
    std::vector<double> level_by_row_, level_by_column_; // empty if a side fixes the level
};

} // namespace axipoisson::detail
