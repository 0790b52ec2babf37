#include "reduction/reduction.hpp"

#include <algorithm>
#include <cmath>

namespace axipoisson::detail {

Reduction::Reduction(const RadialStencil& stencil, Index nz, Series series, double screening,
                     InstructionSet set)
    : stencil_(stencil), kernels_(*dispatch(set, [](auto tag) { return reduction_kernels(tag); })),
      series_(series), lines_(stencil.nr) {
    for (Index i = 0; i < stencil.nr; ++i) {
        // What the radial differences and the screening add to the diagonal: 2 for square cells.
        const double volume = stencil.volume[i];
        const double excess =
            (stencil.conductance[i] + stencil.conductance[i + 1]) / volume + screening * screening;
        // Cells wider than 16 dz have a decay near 1, which leaves few digits in 1 - decay. And the
        // sweep multiplies two pivots, which must stay far from overflow.
        if (excess < 1.0 / 128 || excess * std::max(volume, 1.0) > 1e16)
            continue;
        const double decay = 2 / (2 + excess + std::sqrt(excess * (4 + excess)));
        const double cells = std::log(1e-18) / std::log(decay);
        const Index reach = whole_lines(static_cast<Index>(cells) + 1);
        lines_[i] = {
            {nz, decay}, std::min(reach, nz), std::pow(decay, static_cast<double>(nz - 1))};
    }
}

Cut Reduction::cut(Range rows) const {
    const Index longest = std::min(rows.first + 2 * block_rows - 1, rows.end);
    Index end = rows.first + 1;
    while (end + 2 <= longest && lines_[end].reach > 0)
        end += 2;
    return end > rows.first + 1 ? Cut{end, true} : plain_cut(rows);
}

// The filters leave the ends with the wrong ghost values. Tails a decay^j and b decay^(nz - 1 - j)
// solve the equation inside, so a and b can mend both.
RowEnds Reduction::tails(const Line& line, RowEnds filtered, RowEnds densities) const {
    const double decay = line.filter.decay, far = line.far_tail;
    // ghost = own * (the cell beside it) + across * (the cell at the other end) + density
    const double across = series_.periodic ? 1 : 0;
    const double bottom = series_.periodic ? 0 : series_.sine ? -1 : 1;
    const double top = series_.mixed ? -bottom : bottom;
    const double aa = 1 / decay - bottom - across * far, ab = far * (decay - bottom) - across;
    const double bb = 1 / decay - top - across * far, ba = far * (decay - top) - across;
    const double a = densities.bottom + (bottom - decay) * filtered.bottom + across * filtered.top;
    const double b = densities.top + top * filtered.top + across * filtered.bottom;
    const double inverse = 1 / (aa * bb - ab * ba);
    return {(bb * inverse) * a - (ab * inverse) * b, (aa * inverse) * b - (ba * inverse) * a};
}

void Reduction::share_out(const Block& block, View<const double> from, View<double> to,
                          double* work) const {
    const double *c = stencil_.conductance.data(), *v = stencil_.volume.data();
    for (Index k = 1; k < block.size(); k += 2) {
        const Index i = block.first + k;
        const Line& line = lines_[i];
        const Share inner{k == 1 ? &from(0, 0) : &to(k - 1, 0), c[i] / v[i - 1], &to(k - 1, 0)};
        const Share outer{&from(k + 1, 0), c[i + 1] / v[i + 1], &to(k + 1, 0)};
        const RowEnds ends =
            tails(line, kernels_.share_out(line.filter, &from(k, 0), work, inner, outer), {0, 0});
        for (const Share& share : {inner, outer})
            kernels_.add_tails(line.filter, line.reach,
                               {share.weight * ends.bottom, share.weight * ends.top}, share.to);
    }
}

void Reduction::fill_in(const Block& block, View<const double> f, double scale,
                        const double* bottom, const double* top, View<double> phi) const {
    const double *c = stencil_.conductance.data(), *v = stencil_.volume.data();
    for (Index k = 1; k < block.size(); k += 2) {
        const Index i = block.first + k;
        const Line& line = lines_[i];
        const RowEnds filtered =
            kernels_.fill_in(line.filter, {&f(k, 0), scale}, {&phi(k - 1, 0), c[i] / v[i]},
                             {&phi(k + 1, 0), c[i + 1] / v[i]}, &phi(k, 0));
        kernels_.add_tails(line.filter, line.reach, tails(line, filtered, {bottom[i], top[i]}),
                           &phi(k, 0));
    }
}

} // namespace axipoisson::detail
