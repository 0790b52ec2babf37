#include "side_data.hpp"

#include <algorithm>

namespace axipoisson::detail {

SideData::SideData(const Grid& grid, Index electrode_count)
    : inner(grid.nz()), outer(grid.nz()), bottom(grid.nr()), top(grid.nr()),
      electrodes(electrode_count) {}

void SideData::assign(const BoundaryValues& values) {
    for (const Side side : all_sides) {
        const Profile& profile = on_side(values, side);
        std::vector<double>& copy = on_side(*this, side);
        if (profile.is_uniform())
            std::fill(copy.begin(), copy.end(), profile[0]);
        else
            std::copy(profile.values().begin(), profile.values().end(), copy.begin());
    }
    std::fill(electrodes.begin(), electrodes.end(), 0.0);
    std::copy(values.electrodes.begin(), values.electrodes.end(), electrodes.begin());
}

} // namespace axipoisson::detail
