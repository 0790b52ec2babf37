#pragma once

#include "support/table.hpp"

#include <algorithm>
#include <vector>

namespace axipoisson::detail {

/// Numbers on three sides of the grid: in the end cells of each row, and in each mode of the last
/// row.
struct Rim {
    Rim(Index nr, Index slots) : bottom(nr), top(nr), outer(slots) {}

    void clear() {
        std::fill(bottom.begin(), bottom.end(), 0.0);
        std::fill(top.begin(), top.end(), 0.0);
        outer.clear();
    }

    std::vector<double> bottom, top;
    Row outer;
};

/// The source that an inner conductor leaves in row 0 past the free ends. In the n-th cell out,
/// from n = 0, it is `steady` + `fading` exp(-n rate).
struct Tails {
    struct End {
        double steady = 0, fading = 0;
    };
    End bottom, top;
    double rate = 0;
};

} // namespace axipoisson::detail
