// Metal behind a thin coat, or across a thin gap from a dielectric.
#pragma once

#include "bodies/geometry/survey.hpp"

namespace axipoisson::detail {

/// Whether metal at a place looks at a dielectric's surface, through the medium on one side of it.
bool faces(const Piece& metal, Place place, const Piece& dielectric);

/// The nearest piece of a dielectric that the metal faces within about two cells, or -1.
Index cover_of(const Survey& survey, const Piece& metal);

} // namespace axipoisson::detail
