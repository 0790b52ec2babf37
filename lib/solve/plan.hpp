// All that is fixed once a solver is built.
#pragma once

#include "exterior/wall.hpp"
#include "radial/sweep.hpp"
#include "reduction/strips.hpp"

#include <deque>

namespace axipoisson::detail {

/// One of the equations whose solutions are summed. They differ in their screening alone.
struct Summand {
    std::shared_ptr<const Operator> equations;
    double scale; ///< -source_scale unit^2
};

struct Plan;

/// One equation's factors: along z for the strips, and along r for the kept rows.
struct Factors {
    Factors(const Summand& summand, const Plan& plan, const Options& options,
            bool electrodes_fix_level);

    const Operator& equations;
    double scale;
    Wall wall;
    Row admittances; ///< of the wall, for each mode
    Filters filters;
    std::unique_ptr<Sweep> sweep;
};

struct Plan {
    Plan(const std::vector<Summand>& summands, std::shared_ptr<const AxialBasis> axial_basis,
         const Division& division, const Options& options, bool electrodes_fix_level);
    Plan(const Plan&) = delete;
    Plan& operator=(const Plan&) = delete;

    Index slab_count() const { return bands.slabs().count(); }
    Range slab(Index k) const { return bands.slabs().rows[k]; }
    Neighbours* neighbours() const { return bands.slabs().neighbours; }

    /// The rows of this process's strips, among the unknowns and counted from zero.
    Range rows() const { return bands.rows_of(bands.of_strips()); }
    bool has_first_row() const { return bands.own().first == 0; }
    bool has_last_row() const { return bands.own().end == bands.count(); }

    /// Some of this process's bands in a table of kept rows.
    Rows kept_rows(Table& table, Range some) const {
        return table.rows(some.first - bands.own().first, some.size());
    }
    double* last_row(Table& table) const { return table[bands.own().size() - 1]; }

    /// From the caller's indices to those of the strips.
    template <class T> Patch<T> counted(const Patch<T>& patch) const {
        return patch.counted_from(equations.radial.unknowns.first,
                                  equations.axial.unknowns.first + columns.first);
    }

    const Operator& equations; ///< the first summand's
    std::shared_ptr<const AxialBasis> basis;
    ColumnCut* cut;
    Range columns; ///< of this process's strips
    std::optional<AxialMatrix> part_of_matrix;
    const AxialMatrix& matrix; ///< in those columns
    Bands bands;
    Strips strips;
    const Loops& loops;
    std::deque<Factors> factors; ///< for each summand
};

/// About how many doubles a plan and its workspace take for each point.
AXIPOISSON_API double doubles_per_point(Index summands, int order, const Options& options);

} // namespace axipoisson::detail
