#include "reduction/bands.hpp"

#include "reduction/column_cut.hpp"
#include "reduction/strip_basis.hpp"
#include "support/interrupt.hpp"

#include <algorithm>

namespace axipoisson::detail {

namespace {

StripBasis over_axial_factors(const StripBasis& plain, const Combination& combination) {
    StripBasis basis = plain;
    for (Index k = 0; k < strip_rows; ++k) {
        const double factor = combination.axial_factor(basis.eigenvalues.values[k]);
        basis.inner.values[k] /= factor;
        basis.outer.values[k] /= factor;
        for (Components& shape : basis.shapes)
            shape.values[k] /= factor;
    }
    return basis;
}

} // namespace

Division Division::among_threads(Index rows, Index threads) {
    Division division{{}, {0, std::min(threads, rows)}};
    for (Index slab = 0; slab < division.own.end; ++slab)
        division.slabs.push_back(Range{0, rows}.piece(slab, division.own.end));
    return division;
}

Bands::Bands(const Operator& equations, const Division& division, Index longest_strip)
    : bases_(1), slabs_{{}, division.neighbours} {
    const Line& radial = equations.radial;
    const Stencil stencil = radial.stencil();
    const Index first_given = -radial.unknowns.first;
    for (Index slab = 0; slab < std::ssize(division.slabs); ++slab) {
        Range rest = division.slabs[slab];
        const Index first_band = count();
        const auto add_up_to = [&](Index end) {
            if (end > rest.first && end <= rest.end) {
                add_bands(stencil, {rest.first, end}, longest_strip);
                rest.first = end;
            }
        };
        if (rest.first > 0 || radial.low.coupling != 0)
            add_up_to(rest.first + 1);
        add_up_to(first_given);
        add_up_to(stencil.size - equations.margin_rows);
        add_up_to(rest.end);
        if (division.own.contains(slab))
            slabs_.rows.push_back({first_band, count()});
        of_slabs_.push_back({first_band, count()});
    }
    const Range shared = division.cut != nullptr ? division.cut->slabs : division.own;
    for (Index thread = 0; thread < slabs_.count(); ++thread) {
        const Range some = shared.piece(thread, slabs_.count());
        strip_shares_.push_back({of_slabs_[some.first].first, of_slabs_[some.end - 1].end});
    }
    if (equations.order == 4)
        for (const StripBasis& basis : bases_)
            result_bases_.push_back(over_axial_factors(basis, equations.combination));
}

void Bands::add_bands(const Stencil& radial, Range rows, Index longest_strip) {
    for (Index first = rows.first; first < rows.end; first = bands_.back().end) {
        poll_interrupt();
        Index length = std::min(longest_strip, rows.end - 1 - first);
        basis_of_.push_back(0);
        for (; length > 0; --length)
            if (const auto basis = basis_of_strip(radial, {first, first + length})) {
                basis_of_.back() = std::ssize(bases_);
                bases_.push_back(*basis);
                break;
            }
        bands_.push_back({{first, first + length + 1}});
    }
}

Index Bands::find(Index row) const {
    return std::partition_point(bands_.begin(), bands_.end(),
                                [row](const Band& band) { return band.end <= row; }) -
           bands_.begin();
}

// A strip joins its two kept rows by the sum of inner outer / (mu + delta). Their row sums gain
// what flows into the strip when all its rows and both kept ones are at potential 1, which is again
// a sum over the components, and one that does not cancel as mu and the reaction vanish.
void Bands::reduced_system(const Stencil& radial, double mu, Factorization& system) const {
    for (Index b = 0; b < count(); ++b) {
        const Band& band = bands_[b];
        double link = radial.conductance[band.first], inner_sum = 0, outer_sum = 0;
        if (band.size() > 1) {
            const StripBasis& strip = basis(b);
            Components share{}, shunt{};
            for (Index k = 0; k < strip_rows; ++k) {
                share.values[k] = 1 / (mu + strip.eigenvalues.values[k]);
                shunt.values[k] = mu * share.values[k] * strip.weights.values[k] +
                                  share.values[k] * strip.reactions.values[k];
                share.values[k] *= strip.outer.values[k];
            }
            link = 0;
            for (Index k = 0; k < strip_rows; ++k) {
                link += strip.inner.values[k] * share.values[k];
                inner_sum += strip.inner.values[k] * shunt.values[k];
                outer_sum += strip.outer.values[k] * shunt.values[k];
            }
        }
        system.row_sums[b] =
            mu * radial.weight[band.kept()] + radial.reaction[band.kept()] + outer_sum;
        if (b == 0) {
            system.row_sums[0] += link;
        } else {
            system.row_sums[b - 1] += inner_sum;
            system.links[b - 1] = link;
        }
    }
}

} // namespace axipoisson::detail
