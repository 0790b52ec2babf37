// Polynomials in r and z near a piece of a surface, one on each side of it that is no metal. They
// fit the potential and the equation at the points nearby, and the surface's conditions at the
// pieces nearby.
#pragma once

#include "bodies/links.hpp"

namespace axipoisson::detail {

/// E.n just outside a piece. None if too few points see it, as in a gap narrower than a cell.
std::optional<Form> fitted_field(const Links& links, bool is_metal, Index piece);

/// What a link's flux exceeds `conductance` times the fall along it by. None unless the link lies
/// at a smooth surface between two dielectrics, with room on both sides.
std::optional<Form> fitted_excess_flux(const Links& links, GridLink link, double conductance);

} // namespace axipoisson::detail
