#pragma once

#include "operator/operator.hpp"
#include "reduction/bands.hpp"

#include <numeric>
#include <span>

namespace axipoisson::detail {

/// Values at a few points of this process's rows: sources there, or the potential. Wherever a band
/// has a point, all its rows have a value in that column.
class PointValues {
  public:
    /// The values of one band in one column; those of its strip, and then that of its kept row.
    static constexpr Index per_column = strip_rows + 1;

    PointValues() = default;

    /// Rows and columns are unknowns, counted from zero. Point k of the list is then (*this)[k].
    PointValues(const Bands& bands, const std::vector<Point>& points);

    double& operator[](Index point) { return values_[places_[point]]; }
    double operator[](Index point) const { return values_[places_[point]]; }
    Index size() const { return std::ssize(places_); }
    void clear() { std::fill(values_.begin(), values_.end(), 0.0); }
    double total() const { return std::accumulate(values_.begin(), values_.end(), 0.0); }

    /// The smallest range of bands that holds all points.
    Range bands() const { return bands_; }

    /// A band's columns, which increase, and `per_column` values for each.
    std::span<const Index> columns(Index band) const {
        if (!bands_.contains(band))
            return {};
        return {columns_.begin() + start(band), columns_.begin() + start(band + 1)};
    }
    double* values(Index band) { return &values_[per_column * start(band)]; }
    const double* values(Index band) const { return &values_[per_column * start(band)]; }

  private:
    Index start(Index band) const { return starts_[band - bands_.first]; }

    Range bands_{0, 0};
    std::vector<Index> starts_, columns_, places_;
    std::vector<double> values_;
};

} // namespace axipoisson::detail
