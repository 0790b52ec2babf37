#pragma once

#include "operator/field_views.hpp"
#include "operator/operator.hpp"
#include "simd/loops.hpp"

namespace axipoisson::detail {

/// E = -grad phi on the faces between two points. Face k lies between points k - 1 and k.
class Gradient {
  public:
    Gradient(const Operator& equations, InstructionSet set)
        : equations_(equations), loops_(kernels_for<Loops>(set)) {}

    void radial(const Patch<const double>& phi, const Patch<double>& er, Range faces,
                Range columns) const;
    void axial(const Patch<const double>& phi, const Patch<double>& ez, Range rows,
               Range faces) const;

    /// Both, on the faces between the points of a rectangle, and up to the next row if that lies
    /// before `end_row`.
    void within(const Patch<const double>& phi, const FieldPatches& field, Range rows,
                Index end_row, Range columns) const;

    /// On all faces inside the patch that touch a node which is no unknown.
    void beside_known_nodes(const Patch<const double>& phi, const FieldPatches& field) const;

  private:
    const Operator& equations_;
    const Loops& loops_;
};

} // namespace axipoisson::detail
