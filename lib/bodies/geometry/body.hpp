#pragma once

#include "bodies/geometry/shape.hpp"

namespace axipoisson::detail {

/// Stands for vacuum, or for no electrode, where a body's index is expected.
inline constexpr Index no_body = -1;

/// A shape on a lattice, with its copies round periodic ends. The shape and the lattice outlive it.
class Body {
  public:
    Body(const Shape& shape, const Lattice& lattice, std::string name);

    const std::string& name() const { return name_; }
    const Shape& shape() const { return *shape_; }

    /// Whether it is neither a layer nor a tube.
    bool is_bounded() const { return shape_->band() == nullptr; }
    bool has_copies() const { return shifts_.size() > 1; }

    bool contains(Place place) const;

    /// See Shape::spans.
    std::vector<Interval> spans(Direction direction, double at,
                                std::span<const double> stops) const;

  private:
    std::string name_;
    std::shared_ptr<const Shape> adapted_;
    const Shape* shape_;
    std::vector<double> shifts_{0};
};

} // namespace axipoisson::detail
