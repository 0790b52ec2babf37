#include "api/checks/overlap.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>
#include <numeric>

namespace axipoisson::detail {
namespace {

// The multiples of a stride from 0 to `most`.
struct Steps {
    Index stride, most;
};

// Whether a multiple from each of the steps adds up to the target. The strides fall and are
// positive. NOLINTNEXTLINE(misc-no-recursion): at most six deep
bool reachable(const Steps* first, const Steps* end, Index target) {
    if (first == end)
        return target == 0;
    Index divisor = first->stride, rest = 0;
    for (const Steps* other = first + 1; other != end; ++other) {
        divisor = std::gcd(divisor, other->stride);
        rest += other->stride * other->most;
    }
    if (target < 0 || target % divisor != 0)
        return false;
    const Index least = target > rest ? (target - rest + first->stride - 1) / first->stride : 0;
    for (Index n = std::min(first->most, target / first->stride); n >= least; --n)
        if (reachable(first + 1, end, target - n * first->stride))
            return true;
    return false;
}

// Whether an element of a is one of b, if b's first lies `offset` elements past a's.
bool meet(View3d<const double> a, View3d<const double> b, Index offset) {
    std::array<Steps, 6> merged{};
    Steps* end = merged.data();
    for (Steps steps : {Steps{a.stride_theta(), a.n_theta() - 1}, Steps{a.stride_r(), a.nr() - 1},
                        Steps{a.stride_z(), a.nz() - 1}, Steps{-b.stride_theta(), b.n_theta() - 1},
                        Steps{-b.stride_r(), b.nr() - 1}, Steps{-b.stride_z(), b.nz() - 1}}) {
        if (steps.stride == 0 || steps.most == 0)
            continue;
        if (steps.stride < 0) {
            steps.stride = -steps.stride;
            offset += steps.stride * steps.most;
        }
        Steps* place = std::find_if(merged.data(), end,
                                    [&](Steps other) { return other.stride <= steps.stride; });
        if (place != end && place->stride == steps.stride) {
            place->most += steps.most;
        } else {
            *end = steps;
            std::rotate(place, end, end + 1);
            ++end;
        }
    }
    return reachable(merged.data(), end, offset);
}

View3d<const double> as_planes(View<const double> first, Index count = 1, Index stride = 0) {
    return {first.data(),     count,           first.nr(), first.nz(), stride,
            first.stride_r(), first.stride_z()};
}

} // namespace

bool overlap(View<const double> a, View<const double> b) {
    return overlap(as_planes(a), as_planes(b));
}

bool overlap(View3d<const double> a, View3d<const double> b) {
    constexpr auto size = static_cast<Index>(sizeof(double));
    const auto bytes = static_cast<Index>(reinterpret_cast<std::uintptr_t>(b.data()) -
                                          reinterpret_cast<std::uintptr_t>(a.data()));
    // Elements that are out of step straddle two of the other's.
    return meet(a, b, bytes / size) ||
           (bytes % size != 0 && meet(a, b, bytes / size + (bytes > 0 ? 1 : -1)));
}

bool overlaps_itself(View<const double> view) {
    const Index along_r = std::abs(view.stride_r()), along_z = std::abs(view.stride_z());
    if ((view.nr() > 1 && along_r == 0) || (view.nz() > 1 && along_z == 0))
        return true;
    if (view.nr() == 1 || view.nz() == 1)
        return false;
    const Index divisor = std::gcd(along_r, along_z);
    return along_z / divisor < view.nr() && along_r / divisor < view.nz();
}

bool coincide(View<const double> a, View<const double> b) {
    return a.data() == b.data() && (a.nr() == 1 || a.stride_r() == b.stride_r()) &&
           (a.nz() == 1 || a.stride_z() == b.stride_z());
}

bool overlaps_itself(View3d<const double> view) {
    return overlaps_itself(view.plane(0)) ||
           (view.n_theta() > 1 &&
            overlap(as_planes(view.plane(0)),
                    as_planes(view.plane(1), view.n_theta() - 1, view.stride_theta())));
}

bool coincide(View3d<const double> a, View3d<const double> b) {
    return coincide(a.plane(0), b.plane(0)) &&
           (a.n_theta() == 1 || a.stride_theta() == b.stride_theta());
}

} // namespace axipoisson::detail
