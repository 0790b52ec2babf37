#include "strategy.hpp"

#include <algorithm>

namespace axipoisson::detail {

Strategy::Strategy(const Boundaries& kinds, const std::vector<Coefficients>& equations,
                   bool has_electrodes, const Options& options) {
    for (const Coefficients& equation : equations)
        screening = std::max(screening, equation.screening);

    // Corrections look at the modes of all rows before they are final, and dpttrs needs them all.
    const bool lapack = options.radial_solver == RadialSolver::lapack;
    if (!lapack && !has_electrodes && kinds.bottom != Boundary::free && kinds.top != Boundary::free)
        kind = equations.size() == 1 ? Kind::reduced : Kind::summed;
    if (kind == Kind::summed)
        terms = std::ssize(equations);

    const auto count = static_cast<double>(equations.size());
    doubles_per_cell = kind == Kind::summed ? 1 + 0.1 * count : (lapack ? 4 : 1.1) * count;
}

} // namespace axipoisson::detail
