#pragma once

#include <vector>

namespace axipoisson::detail {

/// The sources past a free end. In row i, the n-th point outside has its axial weight times
/// steady[i] + fading[i] exp(-n rate). Rows are unknowns, counted from zero.
struct Tail {
    std::vector<double> steady, fading;
    bool has_steady = false, has_fading = false;
};

struct Tails {
    Tail bottom, top;
};

} // namespace axipoisson::detail
