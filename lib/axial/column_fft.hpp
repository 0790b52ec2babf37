#pragma once

#include "axial/fft.hpp"

#include <optional>

namespace axipoisson::detail {

/// Unscaled complex FFTs down the columns of a table, whose rows hold interleaved complex numbers.
/// Running them allocates nothing, and any number of threads may do so at once.
class ColumnFft {
  public:
    /// A thread's two tables, each of `length` rows of `width` doubles, and its other arrays.
    struct Workspace {
        Table in, out, column;
    };

    /// The width is a whole number of cache lines.
    ColumnFft(Index length, Index width, const Options& options);

    Workspace make_workspace() const;

    /// From `in`, which is destroyed, to `out`.
    void forward(Workspace& work) const;
    void backward(Workspace& work) const;

  private:
    struct Destroy {
        void operator()(fftw_plan_s* plan) const;
    };

    template <class Transform> void one_by_one(Workspace& work, const Transform& transform) const;

    Index length_, width_;
    std::unique_ptr<fftw_plan_s, Destroy> forward_, backward_;
    std::optional<Fft> single_; // for lengths at which FFTW would allocate as it runs
};

} // namespace axipoisson::detail
