#pragma once

#include <axipoisson/export.h>
#include <axipoisson/view.hpp>

#include <cstddef>
#include <vector>

namespace axipoisson {

/// The most cells along r, and along z.
inline constexpr Index max_cells_per_direction = Index{1} << 24;

/// Radial cells that are uniform near the axis and grow outward.
struct Stretching {
    double dr;             ///< The width of the uniform cells.
    double uniform_radius; ///< Uniform cells cover at least this radius.
    double growth;         ///< The largest ratio of a cell's width to the one before; 1 or more.
    double radius;         ///< The outer face.
};

/// The cells of a cylinder or an annulus: any spacing along r, uniform along z.
class AXIPOISSON_API Grid {
  public:
    static Grid uniform(Index nr, Index nz, double radius, double length);

    /// Faces must increase. A first face above zero makes an annulus.
    static Grid from_faces(std::vector<double> radial_faces, Index nz, double length);

    /// Takes the fewest cells that reach the radius, and eases the growth to end on it exactly.
    /// If too little room is left for that, some cells are narrower than dr.
    static Grid stretched(const Stretching& stretching, Index nz, double length);

    Index nr() const noexcept { return static_cast<Index>(faces_.size()) - 1; }
    Index nz() const noexcept { return nz_; }
    Index size() const noexcept { return nr() * nz_; }

    /// Cell centres, midway between faces.
    double r(Index i) const noexcept { return 0.5 * (r_face(i) + r_face(i + 1)); }
    double z(Index j) const noexcept { return (static_cast<double>(j) + 0.5) * dz(); }

    /// Face i is the inner face of cell i, and face j the lower face of cell j.
    double r_face(Index i) const noexcept { return faces_[static_cast<std::size_t>(i)]; }
    double z_face(Index j) const noexcept {
        return j == nz_ ? length_ : static_cast<double>(j) * dz();
    }

    double dr(Index i) const noexcept { return r_face(i + 1) - r_face(i); }
    double dz() const noexcept { return length_ / static_cast<double>(nz_); }
    double radius() const noexcept { return faces_.back(); }
    double length() const noexcept { return length_; }

    /// The volume of a cell in row i: the whole ring, 2 pi r dr dz.
    double volume(Index i) const noexcept;

  private:
    Grid(std::vector<double> faces, Index nz, double length);

    std::vector<double> faces_;
    Index nz_;
    double length_;
};

/// The smallest size >= nz that transforms quickly.
AXIPOISSON_API Index fast_size(Index nz);

} // namespace axipoisson
