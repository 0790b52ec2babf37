#include "discretization.hpp"

#include "radial/sweep.hpp"

#include <utility>

namespace axipoisson::detail {

Discretization::Discretization(Grid cells, const Boundaries& sides, const Options& choices,
                               Range rows, Neighbours* neighbours, const Strategy& strategy)
    : grid(std::move(cells)), kinds(sides), options(choices), stencil(grid, kinds.inner),
      transform(grid.nz(), Series(kinds.bottom, kinds.top), options),
      reduction(reduction_for(strategy)),
      partition(grid.nr(), rows, options.threads, neighbours,
                [&](Range rest) { return cut(strategy, rest); }) {
    for (Index slab = 0; slab < partition.slab_count(); ++slab)
        scratch.push_back({{}, transform.make_workspace()});
}

std::optional<Reduction> Discretization::reduction_for(const Strategy& strategy) const {
    if (strategy.kind != Strategy::Kind::reduced)
        return std::nullopt;
    return Reduction(stencil, grid.nz(), transform.series(), strategy.screening * grid.dz(),
                     options.instruction_set);
}

Cut Discretization::cut(const Strategy& strategy, Range rows) const {
    if (strategy.kind == Strategy::Kind::summed) {
        const double screening = strategy.screening * grid.dz();
        return sum_cut(stencil, 4 + screening * screening, rows);
    }
    return reduction ? reduction->cut(rows) : plain_cut(rows);
}

void Discretization::make_tiles() {
    for (Index slab = 0; slab < partition.slab_count(); ++slab)
        scratch[slab].tile = Table(partition.slabs[slab].front().size(), modes().slots);
}

} // namespace axipoisson::detail
