// Where a problem's bodies lie on its grid. Nothing here depends on the equation.
#pragma once

#include "bodies/geometry/pieces.hpp"

#include <axipoisson/problem.hpp>

#include <cstdint>
#include <set>

namespace axipoisson::detail {

/// Nearer than this share of a cell, round-off hides the direction of a surface. Such a point
/// counts as lying in the metal, and such a gap as closed.
inline constexpr double touching = 1e-10;

/// The part of a line that lies in a body.
struct Stretch : Interval {
    Index body;
};

/// They increase, and do not overlap.
using Stretches = std::vector<Stretch>;

/// Those that reach into an interval, or touch it.
std::span<const Stretch> meeting(const Stretches& stretches, Interval interval);

/// Consecutive points of a row that lie in one body.
struct BodyRun {
    Index i;
    Range columns;
    Index body;
};

/// The constructor refuses bodies that overlap, that a free side cuts, or that the grid cannot see.
/// The problem's shapes outlive the survey.
class Survey {
  public:
    explicit Survey(const Problem& problem);
    Survey(const Survey&) = delete;
    Survey& operator=(const Survey&) = delete;

    /// On the line of a link, and on that of the face which it crosses.
    const Stretches& metal(GridLink link) const {
        return on_lines(link.direction).metal[link.line];
    }
    const Stretches& fill(GridLink link) const { return on_lines(link.direction).fill[link.line]; }
    const Stretches& fill_of_face(GridLink link) const {
        return on_lines(link.direction).faces[link.k];
    }

    /// A station on a side of cells has neither.
    Index electrode_at(Point station) const { return owner(metal_owners_, station); }
    Index bounded_dielectric_at(Point station) const { return owner(fill_owners_, station); }

    /// Layers and tubes count too.
    Index dielectric_at(Point point) const;

    double permittivity(Index dielectric) const {
        return dielectric == no_body ? 1 : permittivities_[dielectric];
    }
    bool is_bounded(Index dielectric) const {
        return dielectric != no_body && dielectrics[dielectric].is_bounded();
    }

    /// Whether a bounded dielectric has a part in a link or in its face.
    bool meets_bounded_dielectric(GridLink link) const;

    /// The radius of metal round the axis in this column, if it is a wire thinner than the grid
    /// resolves; else zero.
    double wire_radius(Index j) const { return wire_radii_.empty() ? 0 : wire_radii_[j]; }

    /// The link that leaves such a wire.
    GridLink wire_link(Index j) const { return {Direction::r, lattice.on_nodes ? 1 : 0, j}; }

    /// The link along a direction that passes through a piece's cell and holds its coordinate.
    GridLink link_through(const Piece& piece, Direction direction) const;

    Lattice lattice;
    std::vector<Body> electrodes, dielectrics;

    /// All links that a surface cuts, or whose faces the surface of a bounded dielectric does.
    std::set<GridLink> cut_links;

    std::vector<BodyRun> metal_runs, dielectric_runs; ///< the second of bounded ones, without metal
    Pieces surface{lattice}, interface { lattice };

  private:
    using Owners = std::vector<std::int16_t>;

    struct Lines {
        std::vector<double> stops;
        std::vector<Stretches> metal, fill;
        std::vector<Stretches> faces; // for each k of the links along this direction
    };

    const Lines& on_lines(Direction direction) const {
        return lines_[direction == Direction::r ? 0 : 1];
    }
    Index owner(const Owners& owners, Point station) const;
    Stretches scan(const std::vector<Body>& bodies, Direction direction, double at) const;
    void scan_lines();
    void find_owners();
    void find_cut_links();
    void add_links_at(Direction direction, Index line, double coordinate);
    void find_wires();
    void find_pieces();
    std::vector<Point> crossed_rectangles(bool of_metal, Index body) const;
    std::vector<BodyRun> runs_of(const Owners& owners) const;

    std::vector<double> permittivities_;
    std::array<Lines, 2> lines_;
    Owners metal_owners_, fill_owners_; // empty if there is no such body
    std::vector<double> wire_radii_;
};

/// Refuses bodies at a free side, and those with parts that cross no link.
void check_placement(const Survey& survey, const Problem& problem);

} // namespace axipoisson::detail
