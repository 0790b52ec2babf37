// The eigenvectors of the second difference on equally spaced points.
#pragma once

#include "axial/transform.hpp"

#include <axipoisson/boundary.hpp>
#include <axipoisson/options.hpp>

#include <memory>

namespace axipoisson::detail {

/// A sine or cosine series that meets two closed ends, or a Fourier series.
struct Series {
    Boundary low, high;
    bool on_nodes;
    Index steps; ///< from one end to the other

    /// The number of unknown points, and of modes.
    Index size() const;

    /// Mode m advances by the angle pi quarter_waves(m) / (2 steps) from point to point.
    Index quarter_waves(Index m) const;
    double angle(Index m) const;

    /// The sum of a mode's squares over the points, where a node on an end counts half.
    double norm(Index m) const;

    /// A mode's values at points j and k have the product (cos(angle (j - k)) + image_sign
    /// cos(angle (j + k + image_offset))) / 2. For periodic ends that holds for a cosine and its
    /// sine together.
    double image_sign() const;
    Index image_offset() const { return !on_nodes ? 1 : low == Boundary::dirichlet ? 2 : 0; }

    std::unique_ptr<Transform> make_transform(const Options& options) const;
};

} // namespace axipoisson::detail
