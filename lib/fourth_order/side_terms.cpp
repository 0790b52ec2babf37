#include "fourth_order/side_terms.hpp"

#include <cmath>

namespace axipoisson::detail {
namespace {

constexpr Index extrapolated_points = 5;

// By differences from the point's own value, so that a uniform line leaves no rounding behind.
double apply_along(const Formulas& formulas, Index k, const double* values) {
    const Formula& formula = formulas[k];
    const double* shifted = values + formulas.shift(k);
    double sum = formula.of_one * values[k];
    for (int term = 0; term < formula.terms; ++term)
        sum += formula.weight[term] * (shifted[formula.point[term]] - values[k]);
    return sum;
}

// Solves (1 - spread d^2/dk^2) u = values in place, by a first-order filter each way. Each starts
// from the mean of the values that a mirror, or the period, puts before its first point.
void smooth(std::span<double> values, double spread, bool periodic) {
    const double gain = 2 / (1 + std::sqrt(1 + 4 * spread));
    const Index count = std::ssize(values);
    const auto filter = [&](const auto& at) {
        double sum = 0, total = 0;
        for (Index k = count; k-- > 0;) {
            sum = (1 - gain) * sum + at(periodic ? count - 1 - k : k);
            total = (1 - gain) * total + 1;
        }
        double carried = sum / total;
        for (Index k = 0; k < count; ++k)
            at(k) = carried += gain * (at(k) - carried);
    };
    filter([&](Index k) -> double& { return values[k]; });
    filter([&](Index k) -> double& { return values[count - 1 - k]; });
}

} // namespace

SideTerms::SideTerms(const Scheme& scheme)
    : scheme_(scheme), first_(std::max(scheme.r.size, scheme.z.size)), second_(first_.size()) {
    for (const Side side : all_sides) {
        if (!scheme.takes_data(side))
            continue;
        const EvenLine &across = scheme.across(side), &along = scheme.along(side);
        const double place = across.side(outward_sign(side));
        const bool dirichlet = across.kind(outward_sign(side)) == Boundary::dirichlet;
        const auto extrapolate = [&](const Derivatives& derivatives) {
            return make_formula(across, {across.unknowns, 0, extrapolated_points}, place,
                                derivatives);
        };
        on_side(extrapolations_,
                side) = {extrapolate(dirichlet ? the_value : the_slope),
                         extrapolate(dirichlet ? operator_at(across, place)
                                               : slope_of_operator_at(across, place)),
                         std::ssize(traces_)};
        traces_.resize(traces_.size() + 2 * along.size);

        const auto formulas = [&](double reach, Index one_sided) {
            return Formulas(along, along.unknowns, [&](Index k) {
                return make_formula(along, {along.unknowns, reach, one_sided}, along.place(k),
                                    operator_at(along, along.place(k)));
            });
        };
        const Side opposite = is_radial(side) ? Side::inner : Side::bottom;
        if (side == opposite || !scheme.takes_data(opposite))
            (is_radial(side) ? along_z_ : along_r_) = Tangential{formulas(2, 6), formulas(1, 3)};
    }
}

void SideTerms::measure(Patch<const double> f, Range rows) {
    std::fill(traces_.begin(), traces_.end(), 0.0);
    const Range held = overlap_of(rows, sources_of(scheme_.r)), columns = sources_of(scheme_.z);
    for (const Side side : all_sides) {
        if (!scheme_.takes_data(side))
            continue;
        const auto& [datum, operated, offset] = on_side(extrapolations_, side);
        double *first = &traces_[offset], *second = first + scheme_.along(side).size;
        const Range across = is_radial(side) ? held : columns,
                    along = is_radial(side) ? columns : held;
        for (Index k = along.first; k < along.end; ++k)
            for (int term = 0; term < datum.terms; ++term)
                if (const Index point = datum.point[term]; across.contains(point)) {
                    const double value = is_radial(side) ? f(point, k) : f(k, point);
                    first[k] += datum.weight[term] * value;
                    second[k] += operated.weight[term] * value;
                }
    }
}

void SideTerms::evaluate(const SideValues& data, double factor, double screening,
                         SideValues& terms) {
    for (const Side side : all_sides)
        if (scheme_.takes_data(side))
            evaluate(side, on_side(data, side), factor, screening, on_side(terms, side));
}

// Lengths are in steps across the side.
void SideTerms::evaluate(Side side, const std::vector<double>& data, double factor,
                         double screening, std::vector<double>& terms) {
    const EvenLine &across = scheme_.across(side), &along = scheme_.along(side);
    const Range points = along.unknowns;
    const Tangential& tangential = is_radial(side) ? along_z_ : along_r_;
    const double step = across.step / scheme_.z.step, aspect = across.step / along.step;
    const double screened = screening * step * (screening * step);
    const auto other_operator = [&](const Formulas& formulas, Index k, const double* values) {
        return aspect * aspect * apply_along(formulas, k, values) + screened * values[k];
    };

    const double to_steps = across.kind(outward_sign(side)) == Boundary::neumann ? across.step : 1;
    const double* trace = &traces_[on_side(extrapolations_, side).offset];
    for (Index k = points.first; k < points.end; ++k)
        first_[k] = factor * step * step * trace[k] -
                    to_steps * other_operator(tangential.fine, k, data.data());
    trace += along.size;
    for (Index k = points.first; k < points.end; ++k)
        second_[k] =
            factor * step * step * trace[k] - other_operator(tangential.coarse, k, first_.data());
    damp(side, screened, second_.data());

    const DataCoefficients& c = on_side(scheme_.coefficients, side);
    for (Index k = points.first; k < points.end; ++k)
        first_[k] = c[0] * to_steps * data[k] + c[1] * first_[k] + c[2] * second_[k];
    if (const AxisDefect& axis = scheme_.axis; along.is_radial && axis.present)
        first_[0] = axis.add[0] * first_[0] + axis.add[1] * first_[1] + axis.add[2] * first_[2];

    for (Index k = points.first; k < points.end; ++k) {
        const MassRow mass = scheme_.mass_row(along, k);
        terms[k] = (1 - mass.loss) * first_[k] +
                   mass.from_below * (first_[mass.below] - first_[k]) +
                   mass.from_above * (first_[mass.above] - first_[k]);
    }
}

// The terms are a power series in L, and the last would outgrow the others where L is large: with
// strong screening, a high mode, or rough data along cells that are long across the side. Dividing
// it by about 1 + L / 5 keeps it bounded, as in a Pade approximant, and costs no order.
void SideTerms::damp(Side side, double screening, double* values) {
    constexpr double share = 0.2, harmless_aspect = 1.5;
    const EvenLine& along = scheme_.along(side);
    const double aspect = scheme_.across(side).step / along.step;
    Range points = along.unknowns;
    for (Index k = points.first; k < points.end; ++k) {
        const double mode = along.azimuthal_mode > 0 ? along.azimuthal_mode / along.place(k) : 0;
        values[k] /= 1 + share * (screening + aspect * mode * (aspect * mode));
    }
    if (aspect <= harmless_aspect)
        return;

    // The last values before the end of a margin go on for ever, and must stay as they are.
    points.first += along.goes_on(-1) ? 2 : 0;
    points.end -= along.goes_on(1) ? 2 : 0;
    smooth({values + points.first, values + points.end},
           share * (aspect * aspect - harmless_aspect * harmless_aspect),
           along.low == Boundary::periodic);
}

} // namespace axipoisson::detail
