// E.n on the pieces of the surfaces.
#pragma once

#include "bodies/defects.hpp"

namespace axipoisson::detail {

/// Just outside an electrode.
Form field_on_metal(Links& links, const Defects& defects, Index piece);

/// Just outside a dielectric.
Form field_on_dielectric(Links& links, const Defects& defects, Index piece);

} // namespace axipoisson::detail
