// Surfaces, cut into the pieces that lie in single cells.
#pragma once

#include "bodies/geometry/body.hpp"

#include <axipoisson/surface.hpp>

#include <map>

namespace axipoisson::detail {

struct Piece : Foothold {
    double area; ///< over 2 pi
    Point cell;  ///< whose volume holds the place
    Index body;
    Index outside = no_body; ///< the dielectric that the normal points into
};

class Pieces {
  public:
    /// Whether a surface counts at a place, given places just inside and outside it.
    using IsExposed = std::function<bool(Place inside, Place outside)>;

    explicit Pieces(const Lattice& lattice) : lattice_(lattice) {}

    /// `crossed` is as for Shape::trace, and `is_exposed` may be empty.
    void add(const Body& body, Index index, const std::vector<Point>& crossed,
             const IsExposed& is_exposed);

    Index size() const { return std::ssize(pieces_); }
    Piece& operator[](Index k) { return pieces_[k]; }
    const Piece& operator[](Index k) const { return pieces_[k]; }

    /// A piece, and its place on this side of periodic ends.
    struct Near {
        Index piece;
        Place place;
    };

    /// Those within some cells of a place's cell, in both directions.
    std::vector<Near> around(Place place, Index cells) const;

    /// The nearest within two cells that passes a test, and in the place's own cell if there is
    /// one. Else -1.
    Index nearest(Place place, const std::function<bool(const Piece&)>& test) const;

    /// A place a little outside a piece.
    Place just_outside(const Piece& piece) const;

    Surface as_surface() const;

  private:
    const Lattice& lattice_;
    std::vector<Piece> pieces_;
    std::multimap<Point, Index> by_cell_;
};

} // namespace axipoisson::detail
