#pragma once

#include <cstddef>
#include <type_traits>

namespace axipoisson {

using Index = std::ptrdiff_t;

/// A two-dimensional array that someone else owns, indexed (i, j) = (r, z).
template <class T> class View {
  public:
    /// The default layout: z is contiguous.
    constexpr View(T* data, Index nr, Index nz) noexcept : View(data, nr, nz, nz, 1) {}

    /// `data` points at element (0, 0). Strides count elements, and may be negative.
    constexpr View(T* data, Index nr, Index nz, Index stride_r, Index stride_z) noexcept
        : data_(data), nr_(nr), nz_(nz), stride_r_(stride_r), stride_z_(stride_z) {}

    /// A writable view converts to a read-only one.
    template <class U, std::enable_if_t<std::is_same_v<const U, T>, int> = 0>
    constexpr View(const View<U>& other) noexcept
        : View(other.data(), other.nr(), other.nz(), other.stride_r(), other.stride_z()) {}

    constexpr T& operator()(Index i, Index j) const noexcept {
        return data_[i * stride_r_ + j * stride_z_];
    }

    constexpr T* data() const noexcept { return data_; }
    constexpr Index nr() const noexcept { return nr_; }
    constexpr Index nz() const noexcept { return nz_; }
    constexpr Index stride_r() const noexcept { return stride_r_; }
    constexpr Index stride_z() const noexcept { return stride_z_; }

  private:
    T* data_;
    Index nr_, nz_, stride_r_, stride_z_;
};

} // namespace axipoisson
