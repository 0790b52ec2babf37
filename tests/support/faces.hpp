// The finite-volume equations of a case with closed sides, written out face by face.
#pragma once

#include "support/case.hpp"

#include <vector>

namespace axipoisson::test {

inline constexpr Index none = -1;

/// What lies on one side of a face: a cell with an unknown potential, or a given potential.
struct Terminal {
    Index cell = none;
    double potential = 0;
    Index electrode = none;
};

/// The field along +r or +z is (low - high) * inverse_gap + given_field.
struct Face {
    Terminal low = {}, high = {};
    double inverse_gap = 0;
    double given_field = 0;
    double area = 0;
    bool is_repeat = false; ///< The top face of periodic ends, which is also the bottom one.
};

/// All faces, in the order of `er` and then of `ez`. Where metal cuts a link between two
/// outside centres, the part that is farther from the face comes after all those.
std::vector<Face> faces_of(const Case& given);

/// The electrode that holds a point, or `none`.
Index electrode_at(const Problem& problem, double r, double z);

} // namespace axipoisson::test
