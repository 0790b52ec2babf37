#include "radial/stencil.hpp"

#include "support/fail.hpp"

namespace axipoisson::detail {

RadialStencil::RadialStencil(const Grid& grid, Boundary inner)
    : nr(grid.nr()), conductance(nr + 1), volume(nr), inverse_distance(nr),
      wall_width(grid.dr(nr - 1) / grid.dz()) {
    if (inner == Boundary::free)
        fail("inner is free, but must be dirichlet or neumann");
    conductance[0] = inner == Boundary::dirichlet ? 2 * grid.r_face(0) / grid.dr(0) : 0;
    for (Index i = 1; i < nr; ++i) {
        inverse_distance[i] = 2 / (grid.dr(i - 1) + grid.dr(i));
        conductance[i] = grid.r_face(i) * inverse_distance[i];
    }
    conductance[nr] = grid.radius() / grid.dr(nr - 1);
    for (Index i = 0; i < nr; ++i)
        volume[i] = grid.r(i) / grid.dz() * (grid.dr(i) / grid.dz());
}

} // namespace axipoisson::detail
