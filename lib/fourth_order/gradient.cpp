#include "fourth_order/gradient.hpp"

namespace axipoisson::detail {
namespace {

Range points_with_values(const EvenLine& direction) {
    if (direction.on_nodes)
        return {direction.on_axis ? direction.unknowns.first : 0, direction.size};
    return {direction.low == Boundary::dirichlet ? -1 : 0,
            direction.size + (direction.high == Boundary::dirichlet ? 1 : 0)};
}

// The slope of r^m on the axis is zero for m > 1, and infinite for m between 0 and 1, where the
// formula takes the chord to the first point instead.
Formula on_the_axis(const EvenLine& r) {
    const double m = r.azimuthal_mode;
    const Index first = r.unknowns.first;
    if (m == 0 || m > 1)
        return {};
    if (m < 1)
        return {.terms = 1, .point = {first}, .weight = {-1 / (r.place(first) * r.step)}};
    return make_formula(r, {points_with_values(r), 2, 6}, 0, {0, -1 / r.step, 0, 0});
}

Formulas face_formulas(const EvenLine& direction) {
    return {direction, {0, direction.given.size() + 1}, [&](Index k) {
                if (k == 0 && direction.on_axis)
                    return on_the_axis(direction);
                return make_formula(direction, {points_with_values(direction), 2, 6},
                                    direction.face(k), {0, -1 / direction.step, 0, 0});
            }};
}

bool gives_the_slope(const EvenLine& direction, int outward) {
    return direction.takes_data(outward) && direction.kind(outward) == Boundary::neumann;
}

} // namespace

PointGradient::PointGradient(const Scheme& scheme, const RowSumKernels& kernels)
    : scheme_(scheme), kernels_(kernels), radial_(face_formulas(scheme.r)),
      axial_(face_formulas(scheme.z)) {}

Range PointGradient::rows_read(Index k) const {
    const Formula& formula = radial_[k];
    if (formula.terms == 0)
        return {0, 0};
    const auto [low, high] =
        std::minmax_element(formula.point.begin(), formula.point.begin() + formula.terms);
    return {*low, *high + 1};
}

void PointGradient::radial(Patch<const double> u, const SideValues& data, Index k,
                           double* to) const {
    const Range columns = scheme_.z.given;
    const int outward = k == 0 ? -1 : k == scheme_.r.given.size() ? 1 : 0;
    if (outward != 0 && gives_the_slope(scheme_.r, outward)) {
        const std::vector<double>& slope = outward < 0 ? data.inner : data.outer;
        kernels_.sum({1, {&slope[columns.first]}, {-1}}, columns.size(), to);
        return;
    }
    const Formula& formula = radial_[k];
    RowSum sum{formula.terms, {}, {}};
    for (int term = 0; term < formula.terms; ++term) {
        sum.row[term] = &u(formula.point[term], columns.first);
        sum.weight[term] = formula.weight[term];
    }
    kernels_.sum(sum, columns.size(), to);
}

void PointGradient::axial(Patch<const double> u, const SideValues& data, Index i,
                          double* to) const {
    const Index last = scheme_.z.given.size();
    const double* row = &u(i, 0);
    for (Index j = 0; j <= last;) {
        const Formula& formula = axial_[j];
        const Index count = axial_.alike().contains(j) ? axial_.alike().size() : 1;
        RowSum sum{formula.terms, {}, {}};
        for (int term = 0; term < formula.terms; ++term) {
            sum.row[term] = row + formula.point[term];
            sum.weight[term] = formula.weight[term];
        }
        kernels_.sum(sum, count, to + j);
        j += count;
    }
    if (gives_the_slope(scheme_.z, -1))
        to[0] = -data.bottom[i];
    if (gives_the_slope(scheme_.z, 1))
        to[last] = -data.top[i];
}

} // namespace axipoisson::detail
