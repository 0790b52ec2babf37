#pragma once

#include "discretization.hpp"
#include "exterior/background.hpp"
#include "exterior/free_ends.hpp"
#include "exterior/wall.hpp"
#include "radial/singular_mode.hpp"
#include "radial/sweep.hpp"
#include "side_data.hpp"

#include <optional>

namespace axipoisson::detail {

/// One equation between the forward and the inverse transform: its radial systems, their closures,
/// and the boundary data as sources.
class Equation {
  public:
    /// It makes its own sweep, unless it is given one.
    Equation(Discretization& space, Coefficients coefficients, bool has_electrodes,
             std::unique_ptr<Sweep> sweep = nullptr);
    Equation(const Equation&) = delete;
    Equation& operator=(const Equation&) = delete;

    /// Stands for several screened equations with one source, and gives the sum of their solutions.
    /// They have no boundary data, field or free ends.
    static std::unique_ptr<Equation> sum(Discretization& space,
                                         const std::vector<Coefficients>& terms);

    /// The steps of a solve, in order. `join` is false if something is not finite.
    void load(const SideData& data);
    void note_source(const Block& block, View<const double> f);
    void eliminate(const Block& block, View<const double> spectra, const double* upcoming);
    bool join();
    void substitute(const Block& block, const BlockSolution& solution, const double* upcoming) {
        sweep_->substitute(block, solution, upcoming);
    }
    void fill_in(const Block& block, View<const double> f, View<double> phi) const {
        space_.reduction->fill_in(block, f, scale_, sources_.bottom.data(), sources_.top.data(),
                                  phi);
    }
    View<double> room(const Block& block) { return sweep_->room(block); }

    /// Calls visit(block, scratch) with the solution so far in the tile.
    template <class Visit> void probe(const Visit& visit) {
        space_.inward([&](const Block& block, Scratch& scratch) {
            substitute(block, {scratch.tile[0], scratch.tile.stride(), nullptr, false}, nullptr);
            if (free_ends_)
                note_rim(block, scratch.tile);
            visit(block, scratch);
        });
    }

    /// After a probe, adds the solution for more sources. fill(block, scratch) puts the spectra of
    /// their densities in the tile, or returns false if the block has none. `wall_source` goes to
    /// slot 0 of the last row.
    void add_sources(const std::function<bool(const Block&, Scratch&)>& fill, double wall_source);

    /// Completes row i of the potential after the inverse transform.
    void add_offsets(Index i, double* row) const;

    /// Leaves in `data` what the field needs of each free side.
    void describe_free_ends(SideData& data) const;
    void describe_free_wall(const double* last_modes, SideData& data, Scratch& scratch);

    double source_offset() const { return source_offset_; }

    /// The systems as the sweep solves them.
    RadialSystems systems() const {
        return {space_.stencil, space_.partition, space_.modes().slots, mu_.data()};
    }
    double drop(Index slot) const { return drops_[slot]; }
    FreeEnds* free_ends() { return free_ends_.get(); }

    /// If only electrodes fix the level, slot 0 is solved with a grounded wall. A source in its
    /// last row of this conductance times its value there restores the true wall. Else zero.
    double false_ground() const { return false_ground_; }

  private:
    void load_radial_side(Side side, const std::vector<double>& data, Row& source) const;
    void note_rim(const Block& block, const Table& spectra);
    void free_the_ends(const Tails& tails);
    void add(const std::function<bool(const Block&, Scratch&)>& fill, bool has_ends);
    BlockSource block_source(const Block& block, const Rim* ends) const;

    Discretization& space_;
    const RadialKernels& kernels_;
    double scale_;
    Wall wall_;
    Row mu_, drops_;
    double false_ground_ = 0;
    std::unique_ptr<Sweep> sweep_;
    std::optional<SingularMode> singular_;
    std::unique_ptr<FreeEnds> free_ends_;
    std::optional<Background> background_;

    // The state of one solve.
    Rim sources_;
    Row inner_source_;
    bool has_inner_source_ = false, has_end_sources_ = false;
    Tails tails_;
    Offsets offsets_;
    double source_offset_ = 0;
    std::optional<Rim> extra_, rim_, earlier_rim_; ///< only where a solve adds sources
};

} // namespace axipoisson::detail
