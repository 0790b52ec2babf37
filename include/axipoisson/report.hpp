#pragma once

#include <axipoisson/electrode.hpp>

#include <array>
#include <cstddef>

namespace axipoisson {

/// One number for each electrode, held by value: it outlives later solves and needs no heap.
class ElectrodeFluxes {
  public:
    ElectrodeFluxes() = default;

    /// `count` zeros; at most `max_electrodes`.
    explicit ElectrodeFluxes(std::size_t count) noexcept : size_(count) {}

    std::size_t size() const noexcept { return size_; }
    bool empty() const noexcept { return size_ == 0; }
    const double* data() const noexcept { return values_.data(); }
    const double* begin() const noexcept { return data(); }
    const double* end() const noexcept { return data() + size_; }
    double operator[](std::size_t electrode) const noexcept { return values_[electrode]; }
    double& operator[](std::size_t electrode) noexcept { return values_[electrode]; }

  private:
    std::array<double, max_electrodes> values_ = {};
    std::size_t size_ = 0;
};

using ElectrodePotentials = ElectrodeFluxes;

/// What a solve found besides the potential.
struct Report {
    /// The constant taken off source_scale f to make a singular problem solvable; else zero.
    double source_offset = 0;

    /// The integral of epsilon E.n over each electrode, n pointing out of the metal: its charge
    /// over epsilon_0.
    ElectrodeFluxes electrode_fluxes = {};

    /// The potential of each electrode: the given one, or the one that a floating electrode took.
    ElectrodePotentials electrode_potentials = {};
};

} // namespace axipoisson
