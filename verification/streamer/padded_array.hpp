#pragma once

#include <axipoisson/view.hpp>

#include <cstddef>
#include <cstdint>
#include <memory>

namespace streamer {

using axipoisson::Index;

/// An nr x nz array of zeros. Each row starts a cache line, and has ghost cells past both ends.
class PaddedArray {
  public:
    PaddedArray(Index nr, Index nz)
        : nr_(nr), nz_(nz), stride_((nz / line + 2) * line),
          storage_(std::make_unique<double[]>(static_cast<std::size_t>(nr * stride_ + 2 * line))) {
        const auto address = reinterpret_cast<std::uintptr_t>(storage_.get());
        first_ = storage_.get() + 2 * line - address / sizeof(double) % line;
    }

    Index nr() const { return nr_; }
    double* operator[](Index i) { return first_ + i * stride_; }
    const double* operator[](Index i) const { return first_ + i * stride_; }

    /// The solver works on the array where it is, and leaves the ghost cells alone.
    axipoisson::View<double> view() { return {first_, nr_, nz_, stride_, 1}; }

    /// Gives row i zero gradient at both ends.
    void fill_ghosts(Index i) {
        double* row = (*this)[i];
        row[-2] = row[-1] = row[0];
        row[nz_ + 1] = row[nz_] = row[nz_ - 1];
    }

  private:
    static constexpr Index line = 64 / sizeof(double);

    Index nr_, nz_, stride_;
    std::unique_ptr<double[]> storage_;
    double* first_;
};

} // namespace streamer
