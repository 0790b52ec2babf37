// The part of a problem's dielectrics that becomes numbers in the operator.
#pragma once

#include "operator/operator.hpp"

#include <axipoisson/problem.hpp>

namespace axipoisson::detail {

/// Refuses too many dielectrics, and layers or tubes that overlap or that the domain cannot hold.
/// Bounded dielectrics are checked when their surfaces are surveyed.
AXIPOISSON_API void check_dielectrics(const Problem& problem);

/// The place of the first dielectric that is not a tube, or -1.
AXIPOISSON_API Index first_dielectric_but_tubes(const Problem& problem);

/// The problem's screening, azimuthal mode, layers and tubes. Layers wrap round periodic ends.
AXIPOISSON_API Medium medium_of(const Problem& problem);

} // namespace axipoisson::detail
