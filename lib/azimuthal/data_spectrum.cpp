#include "azimuthal/data_spectrum.hpp"

#include "support/copy.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace axipoisson::detail {

void DataSpectrum::load(const Profile3d& data) {
    varies_ = data.varies_with_angle() && length_ > 0;
    axisymmetric_ = data.line();
    if (varies_) {
        copy_view(data.rows(), {rows_[0], n_theta_, length_, rows_.stride(), 1});
    } else if (!axisymmetric_.is_uniform()) {
        std::copy_n(axisymmetric_.values().begin(), axisymmetric_.values().size(), rows_[0]);
        axisymmetric_ = std::span<const double>(rows_[0], length_);
    }
}

// The mean of the outermost data goes on for ever, so one that is only rounding must become zero.
void DataSpectrum::analyze(const AzimuthalTransform& transform,
                           AzimuthalTransform::Workspace& work) {
    if (!varies_)
        return;
    double largest = 0;
    for (Index k = 0; k < n_theta_; ++k)
        for (Index j = 0; j < length_; ++j)
            largest = std::max(largest, std::abs(rows_[k][j]));
    const View<double> rows(rows_[0], n_theta_, length_, rows_.stride(), 1);
    transform.analyze(rows, rows, work);
    for (double& mean : std::span(rows_[0], length_))
        if (std::abs(mean) <= 16 * std::numeric_limits<double>::epsilon() * largest)
            mean = 0;
}

Profile DataSpectrum::operator[](Index place) const {
    if (varies_)
        return std::span<const double>(rows_[place], length_);
    return place == 0 ? axisymmetric_ : 0.0;
}

} // namespace axipoisson::detail
