#include "discretization.hpp"

#include <utility>

namespace axipoisson::detail {

Discretization::Discretization(Grid cells, const Boundaries& sides, const Options& choices,
                               Range rows, Neighbours* neighbours)
    : grid(std::move(cells)), kinds(sides), options(choices), stencil(grid, kinds.inner),
      transform(grid.nz(), Series(kinds.bottom, kinds.top), options),
      partition(grid.nr(), rows, options.threads, neighbours) {
    for (Index slab = 0; slab < partition.slab_count(); ++slab)
        scratch.push_back({{}, transform.make_workspace()});
}

void Discretization::make_tiles() {
    for (Index slab = 0; slab < partition.slab_count(); ++slab)
        scratch[slab].tile = Table(partition.slabs[slab].front().size(), modes().slots);
}

} // namespace axipoisson::detail
