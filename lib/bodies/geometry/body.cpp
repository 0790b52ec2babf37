#include "bodies/geometry/body.hpp"

#include "support/fail.hpp"

#include <algorithm>

namespace axipoisson::detail {

Body::Body(const Shape& shape, const Lattice& lattice, std::string name)
    : name_(std::move(name)), adapted_(shape.adapt(lattice, name_)),
      shape_(adapted_ ? adapted_.get() : &shape) {
    const Interval heights = shape_->heights(), period = lattice.z.extent;
    if (!lattice.z.periodic || !std::isfinite(heights.length()))
        return;
    constexpr double most_periods = 1000;
    if (heights.length() > most_periods * period.length())
        fail(name_, " is ", heights.length(), " high, but may go at most ", most_periods,
             " times round the periodic ends, which are ", period.length(), " apart");
    // All copies that reach the period, or the one on either side of it.
    const double first = std::ceil((period.from - heights.to) / period.length()) - 1;
    const double last = std::floor((period.to - heights.from) / period.length()) + 1;
    shifts_.clear();
    for (Index copy = 0; static_cast<double>(copy) <= last - first; ++copy)
        shifts_.push_back((first + static_cast<double>(copy)) * period.length());
}

bool Body::contains(Place place) const {
    return std::any_of(shifts_.begin(), shifts_.end(), [&](double shift) {
        return shape_->heights().contains(place.z - shift) &&
               shape_->contains({place.r, place.z - shift});
    });
}

std::vector<Interval> Body::spans(Direction direction, double at,
                                  std::span<const double> stops) const {
    std::vector<Interval> all;
    for (const double shift : shifts_) {
        const double along = direction == Direction::z ? shift : 0;
        for (const Interval span : shape_->spans(direction, at - (shift - along), stops))
            all.push_back({span.from + along, span.to + along});
    }
    unite(all);
    return all;
}

} // namespace axipoisson::detail
