#pragma once

#include <axipoisson/view.hpp>

#include <vector>

namespace axipoisson {

/// Points on the surfaces of bodies: one for each piece of a surface that lies in one cell. All
/// arrays have the same length, and the points of one body stand together.
struct Surface {
    std::vector<double> r, z;
    std::vector<double> normal_r, normal_z; ///< The unit normal, which points out of the body.
    std::vector<double> area;               ///< Of the whole ring that the point stands for.
    std::vector<Index> body;                ///< The body's index in the problem's list.

    Index size() const noexcept { return static_cast<Index>(r.size()); }
};

} // namespace axipoisson
