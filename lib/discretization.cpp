#include "discretization.hpp"

#include <algorithm>

namespace axipoisson::detail {

Discretization::Discretization(Grid cells, const Boundaries& sides, const Options& choices,
                               Range rows, Neighbours* neighbours)
    : grid(std::move(cells)), kinds(sides), options(choices), stencil(grid, kinds.inner),
      transform(grid.nz(), Series(kinds.bottom, kinds.top), options),
      partition(grid.nr(), rows, options.threads, neighbours) {
    for (const auto& blocks : partition.slabs)
        scratch.push_back(
            {Table(blocks.front().size(), modes().slots), transform.make_workspace()});
}

} // namespace axipoisson::detail
