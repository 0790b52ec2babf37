// Difference formulas: the derivatives of the polynomial through some points of a direction.
#pragma once

#include "fourth_order/even_line.hpp"

#include <array>
#include <vector>

namespace axipoisson::detail {

/// The coefficients of u and of its first three derivatives, with lengths in steps.
using Derivatives = std::array<double, 4>;

inline constexpr Derivatives the_value{1, 0, 0, 0}, the_slope{0, 1, 0, 0};

/// The direction's part of minus the Laplacian at a place, and the slope of that part.
Derivatives operator_at(const EvenLine& direction, double place);
Derivatives slope_of_operator_at(const EvenLine& direction, double place);

/// A weighted sum of the values at some points. A point may occur twice.
struct Formula {
    static constexpr int most_terms = 6;

    int terms = 0;
    std::array<Index, most_terms> point{};
    std::array<double, most_terms> weight{};
    double of_one = 0; ///< its result for values that are all 1, free of the weights' rounding
};

/// Which points a formula reads.
struct Window {
    /// The points that have values. Those at -1 and at the direction's size stand on the sides.
    Range available;

    /// All points within this many steps, if they exist. They may lie round periodic ends, across
    /// the axis, or past a free side, where the last value continues. Zero for never.
    double reach;

    /// Else this many next to the side, or as many as there are.
    Index one_sided;
};

Formula make_formula(const EvenLine& direction, const Window& window, double place,
                     const Derivatives& derivatives);

/// One formula for each of a range of indices. Along z, those far from the ends differ only by a
/// shift of their points, and are stored once.
class Formulas {
  public:
    Formulas() = default;

    template <class Make> Formulas(const EvenLine& direction, Range indices, const Make& make) {
        constexpr Index edge = Formula::most_terms;
        const bool repeats = !direction.is_radial && indices.size() > 2 * edge;
        first_ = indices.first;
        alike_ = repeats ? Range{indices.first + edge, indices.end - edge}
                         : Range{indices.end, indices.end};
        for (Index k = indices.first; k < indices.end; ++k)
            if (!alike_.contains(k) || k == alike_.first)
                formulas_.push_back(make(k));
    }

    /// The indices that share a formula. It may be empty.
    Range alike() const { return alike_; }

    /// The points of the result are to be shifted by `shift(k)`.
    const Formula& operator[](Index k) const {
        const Index skipped = k < alike_.end ? shift(k) : alike_.size() - 1;
        return formulas_[k - first_ - skipped];
    }

    Index shift(Index k) const { return alike_.contains(k) ? k - alike_.first : 0; }

  private:
    Index first_ = 0;
    Range alike_{};
    std::vector<Formula> formulas_;
};

} // namespace axipoisson::detail
