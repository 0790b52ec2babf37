#include "reduction/point_values.hpp"

#include "operator/points.hpp"

namespace axipoisson::detail {

PointValues::PointValues(const Bands& bands, const std::vector<Point>& points) {
    if (points.empty())
        return;
    std::vector<Point> by_band;
    by_band.reserve(points.size());
    for (const Point& point : points)
        by_band.push_back({bands.find(point.i), point.j});
    const PointList distinct(by_band);

    bands_ = {distinct.rows.front(), distinct.rows.back() + 1};
    for (Index band = bands_.first; band <= bands_.end; ++band)
        starts_.push_back(distinct.find({band, 0}));
    for (const Point& column : distinct.points)
        columns_.push_back(column.j);
    for (std::size_t k = 0; k < points.size(); ++k) {
        const Band& band = bands[by_band[k].i];
        const Index row = points[k].i == band.kept() ? strip_rows : points[k].i - band.first;
        places_.push_back(per_column * distinct.find(by_band[k]) + row);
    }
    values_.resize(per_column * columns_.size());
}

} // namespace axipoisson::detail
