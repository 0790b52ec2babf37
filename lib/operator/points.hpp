#pragma once

#include "operator/operator.hpp"

#include <algorithm>

namespace axipoisson::detail {

/// Some points of the grid, each once, in the order of their rows and then of their columns.
struct PointList {
    PointList() = default;
    explicit PointList(std::vector<Point> unsorted) : points(std::move(unsorted)) {
        std::sort(points.begin(), points.end());
        points.erase(std::unique(points.begin(), points.end()), points.end());
        for (const Point& point : points)
            if (rows.empty() || rows.back() != point.i)
                rows.push_back(point.i);
    }

    Index size() const { return std::ssize(points); }

    /// The place of a point in the list, or of the first one after it.
    Index find(Point point) const {
        return std::lower_bound(points.begin(), points.end(), point) - points.begin();
    }

    /// The places of the points in these rows of the grid.
    Range in_rows(Range range) const { return {find({range.first, 0}), find({range.end, 0})}; }
    Range in_row(Index i) const { return in_rows({i, i + 1}); }

    std::vector<Point> points;
    std::vector<Index> rows; ///< those that hold any
};

} // namespace axipoisson::detail
