// The correction that turns grounded ends into free ones. docs/method.md derives it.
#pragma once

#include "axial/modes.hpp"
#include "exterior/contour.hpp"
#include "exterior/resolvents.hpp"
#include "exterior/rim.hpp"

namespace axipoisson::detail {

class FreeEnds {
  public:
    /// `screening` is in units of 1 / dz, and `drops` are the wall's for each slot.
    FreeEnds(const RadialStencil& stencil, const Modes& modes, Index nz, const Boundaries& kinds,
             double screening, const double* drops, InstructionSet set);

    /// From the rim of a solution with grounded ends to the sources there that free them: densities
    /// in the end cells (twice the potential of the end's face), and a source for the last row.
    void respond(const Rim& solution, const Tails& tails, Rim& sources);

    /// What freeing the ends adds to the Green's function between cells (i, j) and (i', j') is the
    /// sum over channels and nodes of Re(weight profile(j) profile(j') resolvent(i, i')).
    Index channel_count() const { return std::ssize(channels_); }
    Index node_count() const { return std::ssize(contour_.heights); }
    std::complex<double> weight(Index channel, Index node) const {
        return std::conj(channels_[channel].weights[node]);
    }
    std::complex<double> profile(Index index, Index node, Index j) const;
    const Resolvents& resolvents_from(Index row);

  private:
    /// A combination of the free ends that couples to no other: the one end, or their sum or their
    /// difference. Its image stands `span` cells away, with the sign `parity`.
    struct Channel {
        double bottom, top; ///< the share of each end
        double parity;
        Index span;
        NodeValues weights; ///< of the quadrature, times gamma; conjugated

        // The modes that it excites, packed.
        std::vector<Index> slots = {};
        Row shape = {}, eigenvalue = {}, wall = {};
    };

    void add_channel(double bottom, double top, double parity, Index span, const Modes& modes,
                     const double* drops);
    std::complex<double> tail_source(const Channel& channel, const Tails& tails, Index node) const;

    const RadialStencil& stencil_;
    const ExteriorKernels& kernels_;
    Index nz_;
    Contour contour_;
    std::vector<std::complex<double>> rates_; ///< alpha, the decay along z of each node
    Row inverse_heights_;
    Resolvents resolvents_;
    std::vector<Channel> channels_;

    // Scratch.
    NodeValues plain_, weighted_, first_, last_;
    Row mode_values_;
    std::vector<double> row_values_;
};

} // namespace axipoisson::detail
