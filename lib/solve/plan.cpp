#include "solve/plan.hpp"

#include "support/interrupt.hpp"

#include <cmath>
#include <limits>

namespace axipoisson::detail {
namespace {

Index longest_strip(const Options& options) {
    return options.radial_solver == RadialSolver::lapack ? 0 : strip_rows;
}

} // namespace

Factors::Factors(const Summand& summand, const Plan& plan, const Options& options,
                 bool electrodes_fix_level)
    : equations(*summand.equations), scale(summand.scale),
      wall(equations, options.closure, electrodes_fix_level), admittances(plan.basis->size()),
      filters(plan.bands, plan.basis->matrix(), plan.matrix, plan.columns.first,
              equations.combination),
      sweep(options.radial_solver == RadialSolver::lapack
                ? make_lapack_sweep(plan.bands.slabs(), plan.basis->size())
                : make_vector_sweep(plan.bands.slabs(), plan.basis->size(),
                                    options.instruction_set)) {
    const AxialBasis& basis = *plan.basis;
    const Bands& bands = plan.bands;
    const bool starts_constant = equations.has_constant_mode() && !basis.has_grounded_faces();
    Factorization system(bands.count());
    for (Index mode = 0; mode < basis.size(); ++mode) {
        poll_interrupt();
        const double mu = equations.combination.radial_shift(basis.eigenvalue(mode));
        const double factor = equations.combination.radial_factor(basis.eigenvalue(mode));
        bands.reduced_system(equations.radial.stencil(), mu, system);
        if (factor != 1)
            system.multiply(factor);
        const double inside = system.factor();
        admittances[mode] = mode == 0 && starts_constant ? wall.constant_admittance(inside)
                                                         : wall.admittance(mu, inside);
        // On nodes the constant mode is to vanish in the last row itself.
        if (mode == 0 && starts_constant && equations.on_nodes &&
            wall.ground() == Wall::Ground::convention)
            admittances[mode] /= std::pow(std::numeric_limits<double>::epsilon(), 2);
        system.close(factor * admittances[mode]);
        sweep->store(mode, system, 1 / basis.norm(mode));
    }
}

Plan::Plan(const std::vector<Summand>& summands, std::shared_ptr<const AxialBasis> axial_basis,
           const Division& division, const Options& options, bool electrodes_fix_level)
    : equations(*summands.front().equations), basis(std::move(axial_basis)), cut(division.cut),
      columns(cut != nullptr ? cut->columns : Range{0, basis->size()}),
      part_of_matrix(cut != nullptr ? std::optional(basis->matrix().part(columns)) : std::nullopt),
      matrix(part_of_matrix ? *part_of_matrix : basis->matrix()),
      bands(equations, division, longest_strip(options)),
      strips(bands, equations, matrix, columns.first, options.instruction_set),
      loops(kernels_for<Loops>(options.instruction_set)) {
    for (const Summand& summand : summands)
        factors.emplace_back(summand, *this, options, electrodes_fix_level);
    if (cut != nullptr)
        cut->connect(bands.of_slabs());
}

// A kept row has its values, two factors, and with several slabs a response to their inflow. The
// corrections take one more table. Fourth order has a work array for each summand.
double doubles_per_point(Index summands, int order, const Options& options) {
    return static_cast<double>(order == 4 ? summands : 0) +
           static_cast<double>(4 * summands + 1) / static_cast<double>(longest_strip(options) + 1);
}

} // namespace axipoisson::detail
