#pragma once

namespace axipoisson::test {

/// Each use of `new` counts this down, and the one that makes it zero throws std::bad_alloc.
extern thread_local long allocations_left;

} // namespace axipoisson::test
