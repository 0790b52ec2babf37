// The real FFT in the angle.
#pragma once

#include "axial/column_fft.hpp"

#include <axipoisson/view.hpp>

namespace axipoisson::detail {

/// Between values at n equal angles and the coefficients of
///
///     value(theta) = sum over m from 0 to n / 2 of a[m] cos(m theta) + b[m] sin(m theta)
///
/// The views' first index is that of the angle. In a spectrum a[m] stands at m and b[m] at n - m;
/// the sines that vanish at all the angles have no place. Each column is transformed on its own.
class AzimuthalTransform {
  public:
    using Workspace = ColumnFft::Workspace;

    /// `columns` is the usual number of them, and `rows` that of the calls for one array.
    AzimuthalTransform(Index n_theta, Index rows, Index columns, const Options& options);

    Workspace make_workspace() const { return fft_.make_workspace(); }

    /// The spectrum's rows are those of a Table. False if a mean is not finite, as when a value is
    /// not.
    bool analyze(View<const double> values, View<double> spectrum, Workspace& work) const;

    /// Takes any strides, and may work in place.
    void synthesize(View<const double> spectrum, View<double> values, Workspace& work) const;

  private:
    Index n_theta_, width_;
    bool streams_;
    ColumnFft fft_;
};

} // namespace axipoisson::detail
