#pragma once

#include "azimuthal/transform.hpp"

#include <axipoisson/solver3d.hpp>

namespace axipoisson::detail {

/// One side's data, or the surface charge, by their coefficients in the places of
/// `AzimuthalTransform`.
class DataSpectrum {
  public:
    DataSpectrum(Index n_theta, Index length)
        : n_theta_(n_theta), length_(length), rows_(n_theta, length) {}

    Index length() const { return length_; }

    /// Copies data of the right shape. Until `analyze`, a place is an angle.
    void load(const Profile3d& data);
    void analyze(const AzimuthalTransform& transform, AzimuthalTransform::Workspace& work);

    Profile operator[](Index place) const;

  private:
    Index n_theta_, length_;
    Table rows_;
    Profile axisymmetric_;
    bool varies_ = false;
};

} // namespace axipoisson::detail
