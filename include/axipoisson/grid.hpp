#pragma once

#include <axipoisson/export.h>
#include <axipoisson/view.hpp>

#include <cstddef>
#include <vector>

namespace axipoisson {

/// The most points along r, and along z.
inline constexpr Index max_cells_per_direction = Index{1} << 24;

/// Radial cells that are uniform near the axis and grow outward.
struct Stretching {
    double dr;             ///< The width of the uniform cells.
    double uniform_radius; ///< Uniform cells cover at least this radius.
    double growth;         ///< The largest ratio of a cell's width to the one before; 1 or more.
    double radius;         ///< The outer face.
};

/// Axial cells that are uniform over one stretch and grow towards both ends.
struct Grading {
    double dz;           ///< The height of the uniform cells.
    double uniform_from; ///< Uniform cells cover at least the stretch from here ...
    double uniform_to;   ///< ... to here.
    double growth;       ///< The largest ratio of a cell's height to the one before; 1 or more.
    double z_from;       ///< The bottom face.
    double z_to;         ///< The top face.
};

/// The points of a cylinder or an annulus at which values sit: the centres of cells, or nodes.
/// Each point owns the finite volume between its four faces.
class AXIPOISSON_API Grid {
  public:
    /// nr by nz equal cells, from the axis to `radius` and from z = 0 to `length`.
    static Grid uniform(Index nr, Index nz, double radius, double length);

    /// Cells between increasing radial faces, and nz equal ones from z = 0 to `length`. A first
    /// face above zero makes an annulus.
    static Grid from_faces(std::vector<double> radial_faces, Index nz, double length);

    /// Cells between increasing faces, with any spacing and any first z. Spacings that differ only
    /// by the rounding of their coordinates, in double or in single precision, are made equal.
    static Grid from_faces(std::vector<double> radial_faces, std::vector<double> axial_faces);

    /// Values sit on these points, those on the sides included. The faces are the sides and the
    /// midpoints between nodes. Spacings are taken as in `from_faces`.
    static Grid from_nodes(std::vector<double> radial_nodes, std::vector<double> axial_nodes);

    /// Takes the fewest cells that reach the radius, and eases the growth to end on it exactly.
    /// If too little room is left for that, some cells are narrower than dr.
    static Grid stretched(const Stretching& stretching, Index nz, double length);

    /// Stretched along r, and likewise graded towards both ends along z.
    static Grid graded(const Stretching& stretching, const Grading& grading);

    /// The numbers of points.
    Index nr() const noexcept { return static_cast<Index>(radial_.size()) - (on_nodes_ ? 0 : 1); }
    Index nz() const noexcept { return axial_steps_ + (on_nodes_ ? 1 : 0); }
    Index size() const noexcept { return nr() * nz(); }

    /// Whether values sit on nodes, and not at the centres of cells.
    bool on_nodes() const noexcept { return on_nodes_; }

    /// Whether the points are equally spaced along z.
    bool is_uniform_along_z() const noexcept { return axial_.empty(); }

    /// Whether the points are cells of one height, so that `dz` and `volume` have an answer.
    bool has_equal_heights() const noexcept { return !on_nodes_ && axial_.empty(); }

    /// The points: nodes, or cell centres midway between faces.
    double r(Index i) const noexcept {
        return on_nodes_ ? radial(i) : 0.5 * (radial(i) + radial(i + 1));
    }
    double z(Index j) const noexcept {
        if (has_equal_heights())
            return bottom_ + (static_cast<double>(j) + 0.5) * axial_step();
        return on_nodes_ ? axial(j) : 0.5 * (axial(j) + axial(j + 1));
    }

    /// Face i is the inner face of row i, and face j the lower face of column j.
    double r_face(Index i) const noexcept {
        if (!on_nodes_ || i == 0)
            return radial(i);
        return i == nr() ? radius() : 0.5 * (radial(i - 1) + radial(i));
    }
    double z_face(Index j) const noexcept {
        if (!on_nodes_ || j == 0)
            return axial(j);
        return j == nz() ? top_ : 0.5 * (axial(j - 1) + axial(j));
    }

    /// The distance between the two radial faces of row i.
    double dr(Index i) const noexcept { return r_face(i + 1) - r_face(i); }

    /// The distance between the two axial faces of column j.
    double cell_height(Index j) const noexcept {
        return has_equal_heights() ? axial_step() : z_face(j + 1) - z_face(j);
    }

    /// The height of every cell. Throws `Error` unless `has_equal_heights`; see `cell_height`.
    double dz() const {
        if (!has_equal_heights())
            refuse_one_height("dz()", "cell_height(j)");
        return axial_step();
    }

    /// The outer face.
    double radius() const noexcept { return radial_.back(); }

    /// The distance from the bottom face to the top one.
    double length() const noexcept { return top_ - bottom_; }

    /// The volume that point (i, j) owns: the whole ring between its faces.
    double cell_volume(Index i, Index j) const noexcept;

    /// That of every cell in row i. Throws `Error` unless `has_equal_heights`; see `cell_volume`.
    double volume(Index i) const;

  private:
    Grid(std::vector<double> faces, Index nz, double length);
    Grid(std::vector<double> radial, std::vector<double> axial, bool on_nodes);

    [[noreturn]] void refuse_one_height(const char* asked, const char* remedy) const;

    double radial(Index k) const noexcept { return radial_[static_cast<std::size_t>(k)]; }
    double axial_step() const noexcept { return length() / static_cast<double>(axial_steps_); }
    double axial(Index k) const noexcept {
        if (!axial_.empty())
            return axial_[static_cast<std::size_t>(k)];
        return k == axial_steps_ ? top_ : bottom_ + static_cast<double>(k) * axial_step();
    }

    std::vector<double> radial_; // faces or nodes
    std::vector<double> axial_;  // likewise; empty if they are equally spaced
    Index axial_steps_;
    double bottom_, top_;
    bool on_nodes_;
};

/// The smallest number of cells >= nz that transforms quickly.
AXIPOISSON_API Index fast_size(Index nz);

/// The smallest number of nodes >= nz that transforms quickly.
AXIPOISSON_API Index fast_node_count(Index nz);

} // namespace axipoisson
