#include "solve/wall_maps.hpp"

#include "radial/ladder.hpp"
#include "support/interrupt.hpp"

#include <cmath>

namespace axipoisson::detail {

WallMaps::WallMaps(const Operator& equations, const Options& options)
    : equations_(equations), wall_(equations, options.closure, false),
      flux_per_slope_(-equations.unit * equations.radial.high.permittivity *
                      equations.radial.high.area),
      offsets_(equations.radial.unknowns.size(), equations.nz()),
      unused_residual_{std::vector<double>(equations.radial.unknowns.size()), Row(equations.nz())},
      modes_(equations.nz()) {
    if (!equations.has_unknowns())
        return;
    basis_.emplace(equations.axial, equations.on_nodes, options);
    background_.emplace(equations, wall_);
    work_ = Table(transform_work_rows, basis_->work_size());
    for (Index mode = 0; mode < basis_->size(); ++mode)
        add_mode(mode);
}

// With the admittance a of the rows inside and w of those outside, a mode's last row is
// (y + w far) / (a + w), where y is the source that the elimination brings there.
void WallMaps::add_mode(Index mode) {
    poll_interrupt();
    const Line& radial = equations_.radial;
    const Index last = radial.points.end - 1;
    const double mu = basis_->eigenvalue(mode) + equations_.combination.shift;
    const double inside = Ladder<double>(radial.stencil(), mu).admittance();
    const bool is_constant = mode == 0 && equations_.has_constant_mode();
    const double outside =
        is_constant ? wall_.constant_admittance(inside) : wall_.admittance(mu, inside);
    const auto add = [&](Gains& gains, double given, double far) {
        gains.given.push_back(given / basis_->norm(mode));
        gains.far.push_back(far / basis_->norm(mode));
    };
    const double drop = outside / radial.conductance[last + 1];
    add(to_ghost_, 1 - drop, drop);

    const double pivot = inside + outside;
    if (equations_.on_nodes) {
        // The flux into the grounded node is y.
        const bool is_zero = is_constant && wall_.ground() == Wall::Ground::convention;
        add(to_wall_, is_zero ? 0 : 1 / pivot, is_zero ? 0 : outside / pivot);
        return;
    }
    // The flux into the grounded face is y g / (a + g), and the face lies the conductance g outside
    // the last row.
    const double to_face = radial.high.area / radial.resistance_above[last];
    const double ratio = 1 + inside / to_face;
    add(to_wall_, ratio * (1 - outside / to_face) / pivot, ratio * outside / pivot);
}

bool WallMaps::apply(Kind kind, const SideValues& data, std::span<const double> from,
                     std::span<double> to) {
    const Index first = equations_.axial.unknowns.first;
    if (basis_)
        transform(kind, data, &from[first], &to[first]);
    if (equations_.on_nodes) {
        const bool has_data = kind == Kind::to_wall || equations_.data_continue();
        if (equations_.kinds.bottom == Boundary::dirichlet)
            to.front() = has_data ? data.bottom.back() : 0;
        if (equations_.kinds.top == Boundary::dirichlet)
            to.back() = has_data ? data.top.back() : 0;
        if (equations_.kinds.top == Boundary::periodic)
            to.back() = to.front();
    }
    return std::all_of(to.begin(), to.end(), [](double value) { return std::isfinite(value); });
}

void WallMaps::transform(Kind kind, const SideValues& data, const double* from, double* to) {
    const Line &radial = equations_.radial, &axial = equations_.axial;
    const Index size = basis_->size();
    const double* const weights = basis_->matrix().weight.data();
    background_->take_out(data, 0, offsets_, unused_residual_);
    Row& far = offsets_.along_z;
    for (Index j = 0; j < size; ++j) {
        modes_[j] = weights[j] * (kind == Kind::to_wall ? flux_per_slope_ : 1) * from[j];
        far[j] *= weights[j];
    }
    if (kind == Kind::to_wall) {
        // The ends' data also act on the part of a node's volume that lies outside the host's grid.
        const double overhang = radial.weight[radial.points.end - 1] - radial.high.weight;
        modes_[0] += overhang * axial.low.coupling * data.bottom.back();
        modes_[size - 1] += overhang * axial.high.coupling * data.top.back();
    }
    basis_->analyze(one_row(modes_.data()), work_);
    if (any_nonzero(far.data(), size))
        basis_->analyze(one_row(far.data()), work_);
    const Gains& gains = kind == Kind::to_wall ? to_wall_ : to_ghost_;
    for (Index m = 0; m < size; ++m)
        modes_[m] = gains.given[m] * modes_[m] + gains.far[m] * far[m];
    basis_->synthesize(one_row(modes_.data()), work_);
    std::copy_n(modes_.data(), size, to);
}

} // namespace axipoisson::detail
