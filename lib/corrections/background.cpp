#include "corrections/background.hpp"

#include "exterior/free_end.hpp"
#include "radial/ladder.hpp"

#include <numeric>

namespace axipoisson::detail {

Background::Background(const Operator& equations, const Wall& wall)
    : equations_(equations),
      far_reaction_(equations.combination.axial_shift(equations.outside_reaction(Side::outer))) {
    const Stencil radial = equations.radial.stencil();
    if (!equations.data_continue())
        return;
    for (const Side end : both_ends)
        if (equations.terminal(end).kind == Boundary::free) {
            Tail& tail = end == Side::bottom ? tails_.bottom : tails_.top;
            tail.steady.resize(radial.size);
            tail.fading.resize(radial.size);
        }
    if (equations.kinds.outer != Boundary::free)
        return;

    for (Index i = 0; i < radial.size; ++i)
        excess_.push_back(radial.reaction[i] -
                          equations.outside_reaction(Side::outer) * radial.weight[i]);
    excess_[0] += radial.conductance[0];
    has_excess_ = any_nonzero(excess_.data(), radial.size);
    if (equations.axial.low.coupling != 0 || equations.axial.high.coupling != 0)
        set_plates();
    if (equations.has_free_end()) {
        applied_ = linear_profile(-equations.unit);
        set_wire(wall);
    }
}

// The slope is with respect to the integral of dz / epsilon. The profile is zero on a plate, or
// else at z = 0.
Background::AxialProfile Background::linear_profile(double slope) const {
    const Line& line = equations_.axial;
    std::vector<double> depths{0};
    for (Index j = 1; j < line.points.end; ++j)
        depths.push_back(depths.back() + (line.resistance_above[j - 1] + line.resistance_below[j]));
    const double lowest = -line.resistance_below[0];
    const double highest = depths.back() + line.resistance_above[line.points.end - 1];
    const double origin = line.low.kind != Boundary::free    ? lowest
                          : line.high.kind != Boundary::free ? highest
                                                             : -equations_.first_column_depth;
    AxialProfile profile{{}, slope * (lowest - origin), slope * (highest - origin)};
    for (Index j = line.unknowns.first; j < line.unknowns.end; ++j)
        profile.values.push_back(slope * (depths[j] - origin));
    return profile;
}

void Background::set_plates() {
    const Line& line = equations_.axial;
    const Stencil stencil = line.stencil();
    const Index last = stencil.size - 1;
    const bool screened = equations_.screening_squared > 0;
    const bool grounded =
        line.low.kind == Boundary::dirichlet || line.high.kind == Boundary::dirichlet;
    if (!screened && !grounded && equations_.has_free_end()) {
        plates_ = {linear_profile(-1), linear_profile(1)};
        return;
    }

    std::vector<double> shunts(stencil.size);
    for (Index j = 0; j <= last; ++j)
        shunts[j] = stencil.reaction[j] + far_reaction_ * stencil.weight[j];
    const std::vector<double> reactions = shunts;
    std::array<double, 2> face_shares{};
    for (const Side end : both_ends) {
        const bool is_bottom = end == Side::bottom;
        double shunt = stencil.conductance[is_bottom ? 0 : last + 1];
        if (equations_.terminal(end).kind == Boundary::free) {
            const double inside = is_bottom ? line.conductance_to_face_below(0)
                                            : line.conductance_to_face_above(line.points.end - 1);
            const double outside =
                FreeEnd(equations_, end).admittance(std::complex(far_reaction_)).real();
            face_shares[is_bottom ? 0 : 1] = inside / (inside + outside);
            shunt = outside * inside / (inside + outside);
        }
        shunts[is_bottom ? 0 : last] += shunt;
    }
    const Ladder<double> ladder({stencil.conductance + 1, stencil.conductance + last + 1}, shunts);
    const auto profile = [&](std::vector<double> values) {
        const double below = face_shares[0] * values.front(),
                     above = face_shares[1] * values.back();
        return AxialProfile{std::move(values), below, above};
    };
    if (screened || grounded)
        plates_ = {profile(ladder.response(0)), profile(ladder.response(last))};
    if (grounded || equations_.has_free_end())
        return;

    // Between Neumann ends with little screening each response is huge, and their difference would
    // cancel. It is the linear profile with zero mean, less what screening takes from that.
    std::vector<double> odd = linear_profile(-1).values;
    const double* const weights = screened ? reactions.data() : stencil.weight;
    const double total = std::accumulate(weights, weights + stencil.size, 0.0);
    by_parity_ = !screened || std::abs(total) * (odd.front() - odd.back()) < 1;
    if (!by_parity_)
        return;
    const double mean = std::inner_product(odd.begin(), odd.end(), weights, 0.0) / total;
    std::vector<double> even(stencil.size), lost(stencil.size);
    for (Index j = 0; j <= last; ++j) {
        odd[j] -= mean;
        lost[j] = reactions[j] * odd[j];
    }
    if (screened) {
        lost = ladder.solve(std::move(lost));
        for (Index j = 0; j <= last; ++j) {
            odd[j] -= lost[j];
            even[j] = plates_[0].values[j] + plates_[1].values[j];
        }
    }
    plates_ = {profile(std::move(even)), profile(std::move(odd))};
}

// Over a Dirichlet plate the wire's image makes its potential decay, and screened layers do too.
void Background::set_wire(const Wall& wall) {
    const Line& axial = equations_.axial;
    if (equations_.radial.low.coupling == 0 || axial.low.kind == Boundary::dirichlet ||
        axial.high.kind == Boundary::dirichlet || axial.low.reaction > 0)
        return;
    Ladder<double> ladder(equations_.radial.stencil(), equations_.combination.radial_shift(0));
    const double admittance = wall.constant_admittance(ladder.admittance());
    ladder.close(admittance);
    wire_ = ladder.response(0, equations_.radial.low.coupling /
                                   equations_.combination.radial_factor(0));
    const double last = wire_.back();
    wire_outflow_ = admittance * last;
    if ((equations_.on_nodes || equations_.order == 4) && wall.ground() == Wall::Ground::convention)
        for (double& value : wire_)
            value -= last + wire_outflow_ * equations_.outer_margin;
}

bool Background::take_out(const SideValues& data, double applied_field, Offsets& offsets,
                          SeparableSource& residual) {
    const Line& axial = equations_.axial;
    const Index columns = axial.unknowns.size();
    offsets.along_z.clear();
    along_z_.below = along_z_.above = 0;
    bool has_part_along_z = false;
    const auto add = [&](double amplitude, const AxialProfile& profile) {
        if (amplitude == 0)
            return;
        has_part_along_z = true;
        for (Index j = 0; j < columns; ++j)
            offsets.along_z[j] += amplitude * profile.values[j];
        along_z_.below += amplitude * profile.below;
        along_z_.above += amplitude * profile.above;
    };
    if (!plates_[0].values.empty()) {
        taken_.bottom = data.bottom.back();
        taken_.top = data.top.back();
        const double factor = equations_.combination.axial_factor(0);
        const double low = axial.low.coupling * taken_.bottom / factor;
        const double high = axial.high.coupling * taken_.top / factor;
        add(by_parity_ ? 0.5 * (low + high) : low, plates_[0]);
        add(by_parity_ ? 0.5 * (low - high) : high, plates_[1]);
    }
    add(applied_field, applied_);

    // With this mean, what is left of the wire's two ends has no net charge far away.
    offsets.along_r.clear();
    if (!wire_.empty()) {
        const double below = axial.low.kind == Boundary::free ? axial.low.outside_permittivity : 0;
        const double above =
            axial.high.kind == Boundary::free ? axial.high.outside_permittivity : 0;
        taken_.inner = below / (below + above) * data.inner.front() +
                       above / (below + above) * data.inner.back();
        for (Index i = 0; i < std::ssize(wire_); ++i)
            offsets.along_r[i] = taken_.inner * wire_[i];
    }
    for (const Side end : both_ends)
        set_tail(end, data);

    if (!has_part_along_z || !has_excess_)
        return false;
    residual.along_r = excess_;
    for (Index j = 0; j < columns; ++j)
        residual.along_z[j] = equations_.combination.cross * axial_outflow(offsets.along_z, j) -
                              equations_.combination.radial *
                                  axial.weight[axial.unknowns.first + j] * offsets.along_z[j];
    return true;
}

// Z times the part along z, in one column.
double Background::axial_outflow(const Row& values, Index j) const {
    const Line& line = equations_.axial;
    const Stencil stencil = line.stencil();
    const double own = values[j];
    const double downward = j > 0 ? stencil.conductance[j] * (own - values[j - 1])
                            : line.low.kind == Boundary::free
                                ? line.conductance_to_face_below(0) * (own - along_z_.below)
                                : stencil.conductance[0] * own;
    const double upward =
        j + 1 < stencil.size ? stencil.conductance[j + 1] * (own - values[j + 1])
        : line.high.kind == Boundary::free
            ? line.conductance_to_face_above(line.points.end - 1) * (own - along_z_.above)
            : stencil.conductance[j + 1] * own;
    return downward + upward;
}

void Background::set_tail(Side end, const SideValues& data) {
    Tail& tail = end == Side::bottom ? tails_.bottom : tails_.top;
    if (tail.steady.empty())
        return;
    const std::size_t place = end == Side::bottom ? 0 : data.inner.size() - 1;
    const double inner = equations_.radial.low.coupling * (data.inner[place] - taken_.inner);
    const double outer = equations_.radial.high.coupling * data.outer[place];
    tail.steady.back() = 0;
    tail.steady.front() = inner;
    tail.steady.back() += outer;
    tail.has_steady = inner != 0 || outer != 0;

    tail.has_fading = has_excess_ && on_face(end) != 0;
    if (!tail.has_fading)
        return;
    const double first = on_face(end) *
                         FreeEnd(equations_, end).first_point(std::complex(far_reaction_)).real() /
                         equations_.combination.axial_factor(0);
    for (std::size_t i = 0; i < excess_.size(); ++i)
        tail.fading[i] = -excess_[i] * first;
}

} // namespace axipoisson::detail
