#pragma once

#include "discretization.hpp"
#include "side_data.hpp"

namespace axipoisson::detail {

/// The field on the faces of a process's rows.
struct FieldViews {
    View<double> er, ez;
};

/// Takes E = -grad phi. Rows are counted in the whole grid; the views begin at the partition's
/// first.
class Field {
  public:
    Field(const Discretization& space, const SideData& data, View<const double> phi,
          FieldViews views);

    /// Whether the arrays are best walked row by row, so that each block can be done while in
    /// cache.
    bool goes_by_rows() const;

    /// ez in these rows, and er on the faces just outside each of them up to face `last_face`.
    void inside(Range rows, Index last_face) const;

    /// er on face i from the rows on either side.
    void seam(Index i) const { radial({i, i + 1}); }

    /// er on the partition's first and last faces. `spare` holds two rows if it has neighbours.
    void edges(Table& spare) const;

  private:
    void radial(Range faces) const;
    void ends(Index i) const;

    const Discretization& space_;
    const SideData& data_;
    Index first_;
    View<const double> phi_;
    View<double> er_, ez_;
};

} // namespace axipoisson::detail
