#pragma once

#include <cstddef>
#include <span>
#include <type_traits>

namespace axipoisson {

enum class Boundary {
    dirichlet, ///< The potential is given on the faces.
    neumann,   ///< Its derivative along +r or +z is given on the faces.
    periodic,  ///< For bottom and top together.
    free       ///< The grid continues for ever, with no source.
};

/// The kind of each side. On the axis, `inner` must be `neumann`.
struct Boundaries {
    Boundary inner = Boundary::neumann;
    Boundary outer = Boundary::free;
    Boundary bottom = Boundary::dirichlet;
    Boundary top = Boundary::dirichlet;
};

/// Data on one side: one number, or a value for each face. Like a span, it does not own an array.
class Profile {
  public:
    constexpr Profile(double value = 0.0) noexcept : value_(value) {}
    constexpr Profile(std::span<const double> values) noexcept : values_(values), uniform_(false) {}

    template <class Array>
    requires std::is_convertible_v<const Array&, std::span<const double>>
    constexpr Profile(const Array& values) noexcept : values_(values), uniform_(false) {}

    /// Whether it was made from one number.
    constexpr bool is_uniform() const noexcept { return uniform_; }

    /// The array it was made from; empty for one number.
    constexpr std::span<const double> values() const noexcept { return values_; }

    constexpr double operator[](std::ptrdiff_t face) const noexcept {
        return uniform_ ? value_ : values_[static_cast<std::size_t>(face)];
    }

  private:
    std::span<const double> values_;
    double value_ = 0.0;
    bool uniform_ = true;
};

/// The data of one solve. The axis, a free side and periodic ends take none but zero.
struct BoundaryValues {
    Profile inner = 0.0;  ///< nz faces
    Profile outer = 0.0;  ///< nz faces
    Profile bottom = 0.0; ///< nr faces
    Profile top = 0.0;    ///< nr faces

    /// One potential for each of the problem's electrodes, or for a floating one its flux. Left
    /// empty, all are zero.
    std::span<const double> electrodes = {};

    /// The uniform E_z in vacuum far away. It needs a free end and a free outer side.
    double applied_field = 0;

    /// One number, or one for each point of `Solver::interface`. Across the surface of a
    /// dielectric, epsilon dphi/dn outside less that inside is source_scale times this.
    Profile surface_charge = 0.0;
};

} // namespace axipoisson
