// Frees the faces that the axial basis has grounded: free ends, and those between its runs.
#pragma once

#include "corrections/past_the_wall.hpp"
#include "corrections/pipe_mean.hpp"
#include "corrections/tails.hpp"
#include "reduction/point_values.hpp"

#include <optional>

namespace axipoisson::detail {

/// Given a solution with grounded faces, finds the potential that the faces should have had, and
/// the sources beside them that stand for it. Rows and columns are unknowns, counted from zero.
class Faces {
  public:
    /// `admittances` are the wall's, for each mode.
    Faces(const Operator& equations, const AxialBasis& basis, const Wall& wall,
          const double* admittances, bool electrodes_fix_level, InstructionSet set);

    /// The points beside the faces, where it reads the potential and puts its sources.
    std::vector<Point> points() const;

    /// Forgets the solve before.
    void start();

    /// `last_modes` is the solution in the last row, in modes, and `wall_sources` are added to the
    /// sources of those. `tails` may be null.
    void respond(const PointValues& potentials, const double* last_modes, const Tails* tails,
                 PointValues& sources, double* wall_sources);

    /// What all responses since the start have given: the potential on the face of a free end, and
    /// the level of an insulated pipe's false ground.
    double potential(Side end, Index row) const {
        return totals_[row * network_.size() + network_.face_at(end)];
    }
    double level() const { return level_; }

    const FaceNetwork& network() const { return network_; }
    const std::vector<Node>& nodes() const { return nodes_; }
    const PipeMean* pipe_mean() const { return pipe_mean_ ? &*pipe_mean_ : nullptr; }

  private:
    // What a unit tail sends into its face: for each node, and for the mean of a pipe.
    struct TailCurrents {
        std::vector<double> by_node;
        double of_mean = 0;
    };

    void store_factors();
    TailCurrents tail_currents(Side end, Number rate) const;
    void add_pipe_mean(const Tails* tails);
    void add_arc_at_infinity();
    void apply_axial_factor();

    const Operator& equations_;
    Stencil radial_;
    const FaceKernels& kernels_;
    FaceNetwork network_;
    std::vector<Contact> contacts_; // those of unknown faces
    std::vector<Node> nodes_;
    Row inverse_pivots_, network_factors_;
    std::optional<PastTheWall> past_the_wall_;
    std::optional<PipeMean> pipe_mean_;
    std::array<TailCurrents, 2> steady_currents_, fading_currents_;

    Row currents_, potentials_, totals_; // [row][face]
    Row on_wall_, last_row_;             // [face][node]
    Row work_;
    std::vector<Number> means_;
    double level_ = 0;
};

} // namespace axipoisson::detail
