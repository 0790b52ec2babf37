#pragma once

#include "axial/basis.hpp"
#include "reduction/point_values.hpp"

namespace axipoisson::detail {

/// For each band, the stretches of columns that lie within reach of some points. A strip's solution
/// at those points does not depend on anything outside them, to round-off, nor does a source at
/// those points act there.
struct Windows {
    Range bands{0, 0};
    std::vector<std::vector<Range>> columns = {};

    std::span<const Range> of(Index band) const {
        return bands.contains(band) ? columns[band - bands.first] : std::span<const Range>{};
    }
};

/// What the columns of a block have in common, if it is whole.
enum class Likeness {
    none,
    among_themselves, ///< their links, weights and measures
    with_those_before,
    in_their_grounds_too ///< so pivots that have settled stay so
};

/// The factors of Z + (delta + shift) w, for each component of this process's strips. Between like
/// columns the pivots soon settle, so only those near an end or a change are stored.
class Filters {
  public:
    /// `matrix` is the part of `whole` from a column on.
    Filters(const Bands& bands, const AxialMatrix& whole, const AxialMatrix& matrix,
            Index first_column, const Combination& combination);

    const FilterBlock* blocks(Index band) const { return &blocks_[(band - first_) * block_count_]; }
    const Components* inverse_pivots(Index band) const {
        return &inverse_pivots_[starts_[band - first_]];
    }

    const Components& inverse_pivot(Index band, Index j) const {
        const FilterBlock where = blocks(band)[j / block_columns];
        return inverse_pivots(band)[where.pivots + (where.settled ? 0 : j % block_columns)];
    }

    /// With periodic ends the filters run round for ever. If one turn from zero ends on y, they
    /// start from y times this.
    const Components& turns(Index band) const { return turns_[band - first_]; }

    /// The columns from which periodic filters forget their start, in whole blocks.
    Index reach(Index band) const { return reaches_[band - first_]; }

    /// The columns within reach of the first one for +1, or of the last one for -1.
    Range reach_from(Index band, int direction) const;

    Windows windows_around(const PointValues& points) const;

  private:
    void add_open(const StripBasis& basis, const Combination& combination,
                  const std::vector<Likeness>& likeness);
    void add_cyclic(const StripBasis& basis, const Combination& combination);
    double slowest_decay(Index band, Index block) const;

    const Bands& bands_;
    const AxialMatrix &whole_, &matrix_;
    Index first_column_, first_, block_count_;
    std::vector<FilterBlock> blocks_;
    std::vector<Index> starts_, reaches_;
    std::vector<Components> inverse_pivots_, turns_;
};

} // namespace axipoisson::detail
