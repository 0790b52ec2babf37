#include "radial/partition.hpp"

#include <algorithm>

namespace axipoisson::detail {

Partition::Partition(Index nr, Range own_rows, Index threads, Neighbours* others,
                     const std::function<Cut(Range)>& cut)
    : rows(own_rows), neighbours(others), slabs(std::min(threads, rows.size())) {
    for (Index slab = 0; slab < slab_count(); ++slab) {
        const Range range = slab_rows(slab);
        for (Index first = range.first; first < range.end;) {
            const Index limit = first < nr - 1 ? std::min(range.end, nr - 1) : nr;
            const auto [end, reduced] = cut({first, limit});
            slabs[slab].push_back({{first, end}, block_count++, slab, reduced});
            first = end;
        }
    }
}

} // namespace axipoisson::detail
