#pragma once

#include <axipoisson/solver.hpp>

namespace axipoisson {

namespace detail {
class CheckedModes;
}

/// The most angles of a `Solver3d`.
inline constexpr Index max_angles = 65536;

/// A three-dimensional array that someone else owns, indexed (k, i, j) = (theta, r, z).
template <class T> class View3d {
  public:
    /// The default layout: z is contiguous, and theta the slowest.
    constexpr View3d(T* data, Index n_theta, Index nr, Index nz) noexcept
        : View3d(data, n_theta, nr, nz, nr * nz, nz, 1) {}

    /// `data` points at element (0, 0, 0). Strides count elements, and may be negative.
    constexpr View3d(T* data, Index n_theta, Index nr, Index nz, Index stride_theta, Index stride_r,
                     Index stride_z) noexcept
        : first_(data, nr, nz, stride_r, stride_z), n_theta_(n_theta), stride_theta_(stride_theta) {
    }

    /// A writable view converts to a read-only one.
    template <class U, std::enable_if_t<std::is_same_v<const U, T>, int> = 0>
    constexpr View3d(const View3d<U>& other) noexcept
        : first_(other.plane(0)), n_theta_(other.n_theta()), stride_theta_(other.stride_theta()) {}

    constexpr T& operator()(Index k, Index i, Index j) const noexcept { return plane(k)(i, j); }

    /// The values at one angle.
    constexpr View<T> plane(Index k) const noexcept {
        return {data() + k * stride_theta_, nr(), nz(), stride_r(), stride_z()};
    }

    constexpr T* data() const noexcept { return first_.data(); }
    constexpr Index n_theta() const noexcept { return n_theta_; }
    constexpr Index nr() const noexcept { return first_.nr(); }
    constexpr Index nz() const noexcept { return first_.nz(); }
    constexpr Index stride_theta() const noexcept { return stride_theta_; }
    constexpr Index stride_r() const noexcept { return first_.stride_r(); }
    constexpr Index stride_z() const noexcept { return first_.stride_z(); }

  private:
    View<T> first_;
    Index n_theta_, stride_theta_;
};

/// How derivatives along theta are taken.
enum class Azimuthal {
    spectral,   ///< Exactly, for each Fourier mode m.
    differences ///< By three points, so that m becomes 2 sin(m dtheta / 2) / dtheta.
};

/// Data on one side of a cylinder: a `Profile` for all angles, or a view with a row for each angle.
/// It does not own an array.
class Profile3d {
  public:
    constexpr Profile3d() noexcept = default;

    template <class Line>
    requires std::is_convertible_v<const Line&, Profile>
    constexpr Profile3d(const Line& line) noexcept : line_(line) {}

    constexpr Profile3d(View<const double> rows) noexcept : rows_(rows), varies_(true) {}
    constexpr Profile3d(View<double> rows) noexcept : rows_(rows), varies_(true) {}

    /// Whether it was made from a view. If not, `line` holds the data.
    constexpr bool varies_with_angle() const noexcept { return varies_; }
    constexpr const Profile& line() const noexcept { return line_; }
    constexpr View<const double> rows() const noexcept { return rows_; }

  private:
    Profile line_;
    View<const double> rows_{nullptr, 0, 0};
    bool varies_ = false;
};

/// The data of one solve, as in `BoundaryValues`. Only their mean over theta continues past a free
/// side.
struct BoundaryValues3d {
    Profile3d inner = {}, outer = {}, bottom = {}, top = {};
    std::span<const double> electrodes = {};
    double applied_field = 0;
    Profile3d surface_charge = {};
};

/// Solves a problem in a whole cylinder, at the angles theta_k = 2 pi k / n_theta. Bodies are
/// bodies of revolution, and the problem's azimuthal mode must be zero. It makes the same promises
/// as `Solver`.
class AXIPOISSON_API Solver3d {
  public:
    Solver3d(const Problem& problem, Index n_theta, Azimuthal azimuthal = Azimuthal::spectral,
             Options options = {});
    Solver3d(Solver3d&&) noexcept;
    Solver3d& operator=(Solver3d&&) noexcept;
    ~Solver3d();

    /// f and phi are n_theta x nr x nz. They must be the very same view, or share no element.
    Report solve(View3d<const double> f, View3d<double> phi, const BoundaryValues3d& values = {});

    /// Also gives E = -grad phi. At each angle er and ez are as for a `Solver`. etheta has the
    /// shape of phi, and lies at its points, or with `differences` half a step further along theta.
    Report solve_field(View3d<const double> f, View3d<double> phi, View3d<double> er,
                       View3d<double> ez, View3d<double> etheta,
                       const BoundaryValues3d& values = {});

    const Grid& grid() const;
    Index n_theta() const;

    /// As for a `Solver`. A point's area is that of its whole ring.
    const Surface& surface() const;
    const Surface& interface() const;

    /// A row for each angle, and a column for each point. They have no rows unless the last call
    /// was a `solve_field`, and the next call overwrites them.
    View<const double> surface_field() const;
    View<const double> interface_field() const;

  private:
    std::unique_ptr<detail::CheckedModes> modes_;
};

} // namespace axipoisson
