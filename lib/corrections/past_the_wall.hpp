#pragma once

#include "corrections/kernels.hpp"
#include "corrections/nodes.hpp"

namespace axipoisson::detail {

/// The faces go on past a free wall. Green's identity turns what happens on them out there into
/// sources in the last row: the sums P, Q and t of docs/method.md.
///
/// Tables have a row for each face, with a complex number for each node.
class PastTheWall {
  public:
    /// `admittances` are the wall's, for each mode.
    PastTheWall(const Operator& equations, const AxialBasis& basis, const FaceNetwork& network,
                const std::vector<Node>& nodes, const double* admittances, InstructionSet set);

    /// From the modes of the last row to P, and to the sources Q - wall P of the nodes' systems.
    void to_nodes(const double* modes, double* sums, double* sources);

    /// From weight gamma (P + the nodes' solution in the last row) to the modes' sources there,
    /// which it adds.
    void to_modes(const double* potentials, double* sources);

  private:
    // Modes whose currents into one or two faces stand in a fixed ratio.
    struct Channel {
        std::vector<Contact> contacts;
        Index first, step, count;
        Row shape, eigenvalue, wall;
    };

    void add_channel(std::vector<Contact> contacts, Range modes, Index step,
                     const std::vector<double>& shapes, const AxialBasis& basis,
                     const double* admittances);
    CauchyMatrix matrix_of(const Channel& channel) const;

    const FaceKernels& kernels_;
    Combination combination_; // without the shift at second order, where the nodes z hold it
    Index faces_, nodes_;
    std::vector<Channel> channels_;
    Row real_parts_, heights_, scales_, walls_;
    Row by_mode_, plain_, weighted_;
};

} // namespace axipoisson::detail
