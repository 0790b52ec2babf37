// dpttrf's recurrence over the rows of a block, as the kernels replay it.
#pragma once

#include "radial/kernels.hpp"

namespace axipoisson::detail {
namespace { // NOLINT(cert-dcl59-cpp, google-build-namespaces): see simd/vector.hpp

/// A row's coefficients, ready to be broadcast from memory.
struct RowConstants {
    double volume, diagonal;
    double inner_squared, outer; ///< conductances
    double scale, bottom, top;   ///< times the volume

    static RowConstants of(const SweepRows& rows, const BlockSource& source, Index i) {
        const double volume = rows.volume[i], inner = rows.conductance[i],
                     outer = rows.conductance[i + 1];
        const bool has_ends = source.bottom != nullptr;
        return {volume,
                inner + outer,
                inner * inner,
                outer,
                volume * source.scale,
                has_ends ? volume * source.bottom[i] : 0,
                has_ends ? volume * source.top[i] : 0};
    }

    template <class Values> Values entry(const Values& mu) const { return mu * volume + diagonal; }
};

/// One row of the recurrence or, if `paired`, two as a 2 x 2 pivot, for the same one division.
template <bool paired> struct Step {
    static constexpr Index span = paired ? 2 : 1;

    RowConstants first, second;
    RowConstants next; ///< the first row of the next step
    double through;    ///< the product of the conductances on the way there

    /// Moves `pivot` on to the next step, and returns one over the determinant of this one.
    template <class Values> Values advance(const Values& mu, Values& pivot) const {
        if constexpr (paired) {
            const auto inverse = (pivot * second.entry(mu) - second.inner_squared).reciprocal();
            pivot = next.entry(mu) - pivot * next.inner_squared * inverse;
            return inverse;
        } else {
            const auto inverse = pivot.reciprocal();
            pivot = next.entry(mu) - inverse * next.inner_squared;
            return inverse;
        }
    }

    /// The first row's value, from the flow into it over that determinant.
    template <class Values> Values value(const Values& mu, const Values& flow) const {
        if constexpr (paired)
            return flow * second.entry(mu);
        else
            return flow;
    }
};

template <bool paired> class Steps {
  public:
    static constexpr Index span = Step<paired>::span;

    /// The last row is followed by rows that change nothing.
    Steps(const SweepRows& rows, const BlockSource& source)
        : count_((rows.count + span - 1) / span) {
        const auto row = [&](Index i) {
            return i < rows.count ? RowConstants::of(rows, source, i)
                                  : RowConstants{0, 1, 0, 1, 0, 0, 0};
        };
        for (Index k = 0; k < count_; ++k) {
            const RowConstants first = row(span * k), second = row(span * k + 1);
            steps_[k] = {first, second, row(span * (k + 1)),
                         first.outer * (paired ? second.outer : 1)};
        }
    }

    Index count() const { return count_; }
    const Step<paired>& operator[](Index k) const { return steps_[k]; }

  private:
    Index count_;
    Step<paired> steps_[block_rows]; // NOLINT(modernize-avoid-c-arrays): see simd/vector.hpp
};

} // namespace
} // namespace axipoisson::detail
