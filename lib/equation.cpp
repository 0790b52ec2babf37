#include "equation.hpp"

#include <algorithm>
#include <cmath>

namespace axipoisson::detail {
namespace {

bool any_nonzero(const double* values, Index count) {
    return std::any_of(values, values + count, [](double value) { return value != 0; });
}

// to += sign * from
void accumulate(Rim& to, double sign, const Rim& from, Index slots) {
    for (std::size_t i = 0; i < to.bottom.size(); ++i) {
        to.bottom[i] += sign * from.bottom[i];
        to.top[i] += sign * from.top[i];
    }
    for (Index slot = 0; slot < slots; ++slot)
        to.outer[slot] += sign * from.outer[slot];
}

} // namespace

Equation::Equation(Discretization& space, Coefficients coefficients, bool has_electrodes,
                   std::unique_ptr<Sweep> sweep)
    : space_(space), kernels_(*dispatch(space.options.instruction_set,
                                        [](auto set) { return radial_kernels(set); })),
      scale_(-coefficients.source_scale * space.grid.dz() * space.grid.dz()),
      wall_(space.grid, space.kinds, coefficients.screening, space.options.closure),
      mu_(space.modes().screened_eigenvalues(coefficients.screening * space.grid.dz())),
      drops_(space.modes().slots), sweep_(std::move(sweep)),
      sources_(space.grid.nr(), space.modes().slots), offsets_(space.grid.nr()) {
    const Modes& modes = space.modes();
    const Boundaries& kinds = space.kinds;
    const Index nr = space.grid.nr(), nz = space.grid.nz();
    const double screening = coefficients.screening * space.grid.dz();

    const bool no_side_fixes_level = space.transform.series().has_constant() &&
                                     kinds.inner != Boundary::dirichlet &&
                                     kinds.outer != Boundary::dirichlet;
    const WallClosure closure = [&](Index slot, double leak) {
        drops_[slot] = wall_.drop(modes.angle[slot], mu_[slot], leak);
        if (slot == 0 && no_side_fixes_level && has_electrodes) {
            const double true_drop = mu_[0] > 0 ? drops_[0] : insulating_drop;
            false_ground_ = space.stencil.wall_conductance() * (grounded_drop - true_drop);
            drops_[0] = grounded_drop;
        }
        return drops_[slot];
    };
    if (!sweep_)
        sweep_ = space.options.radial_solver == RadialSolver::lapack
                     ? make_lapack_sweep(systems(), closure)
                     : make_vector_sweep(systems(), closure, space.options.instruction_set);

    if (no_side_fixes_level && !has_electrodes && mu_[0] == 0 && kinds.outer == Boundary::neumann)
        singular_.emplace(space.stencil);
    if (kinds.bottom == Boundary::free || kinds.top == Boundary::free) {
        free_ends_ = std::make_unique<FreeEnds>(space.stencil, modes, nz, kinds, screening,
                                                drops_.data(), space.options.instruction_set);
        background_.emplace(space.stencil, nz, kinds, screening,
                            wall_.drop(0, screening * screening, 0));
        offsets_.along_z.resize(nz);
        rim_.emplace(nr, modes.slots);
        earlier_rim_.emplace(nr, modes.slots);
    }
    if (space.grid.r_face(0) > 0 || free_ends_)
        inner_source_ = Row(modes.slots);
    if (free_ends_ || has_electrodes) {
        extra_.emplace(nr, modes.slots);
        space.make_tiles();
    }
}

std::unique_ptr<Equation> Equation::sum(Discretization& space,
                                        const std::vector<Coefficients>& terms) {
    const Modes& modes = space.modes();
    const Coefficients strongest =
        *std::max_element(terms.begin(), terms.end(), [](Coefficients a, Coefficients b) {
            return std::abs(a.source_scale) < std::abs(b.source_scale);
        });
    std::vector<Row> eigenvalues;
    std::vector<Summand> summands;
    for (const Coefficients& term : terms) {
        const double* mu =
            eigenvalues.emplace_back(modes.screened_eigenvalues(term.screening * space.grid.dz()))
                .data();
        const Wall wall(space.grid, space.kinds, term.screening, space.options.closure);
        summands.push_back(
            {{space.stencil, space.partition, modes.slots, mu},
             [&modes, wall, mu](Index slot, double leak) {
                 return wall.drop(modes.angle[slot], mu[slot], leak);
             },
             strongest.source_scale != 0 ? term.source_scale / strongest.source_scale : 0});
    }
    return std::make_unique<Equation>(space, strongest, false,
                                      make_sum_sweep(summands, space.options.instruction_set));
}

void Equation::load_radial_side(Side side, const std::vector<double>& data, Row& source) const {
    const double factor = radial_source(space_.grid, on_side(space_.kinds, side), side);
    std::transform(data.begin(), data.end(), source.data(), [=](double g) { return factor * g; });
}

void Equation::load(const SideData& data) {
    const Grid& grid = space_.grid;
    const Modes& modes = space_.modes();
    auto& work = space_.scratch[0].transform;
    for (Index i = 0; i < grid.nr(); ++i) {
        sources_.bottom[i] =
            end_source(space_.kinds.bottom, Side::bottom, data.bottom[i], grid.dz());
        sources_.top[i] = end_source(space_.kinds.top, Side::top, data.top[i], grid.dz());
    }

    has_inner_source_ = false;
    if (grid.r_face(0) > 0 || background_) {
        load_radial_side(Side::inner, data.inner, inner_source_);
        if (background_)
            tails_ = background_->take_out(sources_, inner_source_.data(), offsets_);
        has_inner_source_ = any_nonzero(inner_source_.data(), grid.nz());
        if (has_inner_source_)
            space_.transform.forward(inner_source_.data(), inner_source_.data(), work);
    }
    has_end_sources_ = any_nonzero(sources_.bottom.data(), grid.nr()) ||
                       any_nonzero(sources_.top.data(), grid.nr());

    sources_.outer.clear();
    if (space_.kinds.outer != Boundary::free && any_nonzero(data.outer.data(), grid.nz())) {
        load_radial_side(Side::outer, data.outer, sources_.outer);
        space_.transform.forward(sources_.outer.data(), sources_.outer.data(), work);
    } else if (space_.kinds.outer == Boundary::free && has_end_sources_) {
        Wall::far_values(modes, mu_, sources_.bottom.back(), sources_.top.back(),
                         sources_.outer.data());
        const double conductance = space_.stencil.wall_conductance();
        sources_.outer[0] *= conductance * drops_[0] - false_ground_;
        for (Index slot = 1; slot < modes.slots; ++slot)
            sources_.outer[slot] *= conductance * drops_[slot];
    }
}

BlockSource Equation::block_source(const Block& block, const Rim* ends) const {
    const Modes& modes = space_.modes();
    return {.spectra = nullptr,
            .stride = 0,
            .mixing = nullptr,
            .scale = 1,
            .bottom = ends != nullptr ? &ends->bottom[block.first] : nullptr,
            .top = ends != nullptr ? &ends->top[block.first] : nullptr,
            .bottom_shape = modes.bottom.data(),
            .top_shape = modes.top.data()};
}

void Equation::note_source(const Block& block, View<const double> f) {
    if (!singular_)
        return;
    const Index nz = space_.grid.nz();
    for (Index i = block.first; i < block.end; ++i) {
        const double density = scale_ * kernels_.sum(nz, &f(i - block.first, 0)) +
                               sources_.bottom[i] + sources_.top[i];
        const double inner = i == 0 && has_inner_source_ ? inner_source_[0] : 0;
        const double outer = i == space_.grid.nr() - 1 ? sources_.outer[0] : 0;
        singular_->note(i, space_.stencil.volume[i] * density / static_cast<double>(nz) +
                               space_.modes().bottom[0] * (inner + outer));
    }
}

void Equation::eliminate(const Block& block, View<const double> spectra, const double* upcoming) {
    BlockSource source = block_source(block, has_end_sources_ ? &sources_ : nullptr);
    source.spectra = spectra.data();
    source.stride = spectra.stride_r();
    source.mixing = space_.transform.mixing();
    source.scale = scale_;
    const SideSources sides{block.first == 0 && has_inner_source_ ? inner_source_.data() : nullptr,
                            block.end == space_.grid.nr() ? sources_.outer.data() : nullptr};
    sweep_->eliminate(block, source, sides, false, upcoming);
}

bool Equation::join() {
    const bool finite = sweep_->join();
    if (singular_) {
        const double dz = space_.grid.dz();
        source_offset_ = singular_->settle(space_.partition, offsets_.along_r) / dz / dz;
        offsets_.active = true;
    }
    if (finite && free_ends_) {
        probe([](const Block&, Scratch&) {});
        free_the_ends(tails_);
    }
    return finite;
}

void Equation::note_rim(const Block& block, const Table& spectra) {
    const Modes& modes = space_.modes();
    for (Index i = block.first; i < block.end; ++i)
        kernels_.project(modes.slots, spectra[i - block.first], modes.bottom.data(),
                         modes.top.data(), rim_->bottom[i], rim_->top[i]);
    if (block.end == space_.grid.nr())
        std::copy_n(spectra[0], modes.slots, rim_->outer.data());
}

void Equation::free_the_ends(const Tails& tails) {
    free_ends_->respond(*rim_, tails, *extra_);
    add(nullptr, true);
}

void Equation::add_sources(const std::function<bool(const Block&, Scratch&)>& fill,
                           double wall_source) {
    extra_->clear();
    extra_->outer[0] = wall_source;
    add(fill, false);
    if (!free_ends_)
        return;
    // Only the new part of the solution still has grounded ends.
    std::swap(rim_, earlier_rim_);
    probe([](const Block&, Scratch&) {});
    accumulate(*rim_, -1, *earlier_rim_, space_.modes().slots);
    free_the_ends({});
}

void Equation::add(const std::function<bool(const Block&, Scratch&)>& fill, bool has_ends) {
    space_.outward([&](const Block& block, Scratch& scratch) {
        BlockSource source = block_source(block, has_ends ? &*extra_ : nullptr);
        if (fill && fill(block, scratch)) {
            source.spectra = scratch.tile[0];
            source.stride = scratch.tile.stride();
        }
        const double* outer = block.end == space_.grid.nr() ? extra_->outer.data() : nullptr;
        sweep_->eliminate(block, source, {nullptr, outer}, true, nullptr);
    });
    sweep_->join();
    accumulate(sources_, 1, *extra_, space_.modes().slots);
}

void Equation::add_offsets(Index i, double* row) const {
    if (!offsets_.active)
        return;
    const double along_r = offsets_.along_r[i];
    for (Index j = 0; j < space_.grid.nz(); ++j)
        row[j] += along_r + (background_ ? offsets_.along_z[j] : 0);
}

void Equation::describe_free_ends(SideData& data) const {
    if (!background_)
        return;
    const double plate = background_->on_free_face();
    for (Index i = 0; i < space_.grid.nr(); ++i) {
        if (space_.kinds.bottom == Boundary::free)
            data.bottom[i] = 0.5 * sources_.bottom[i] + offsets_.along_r[i] + plate;
        if (space_.kinds.top == Boundary::free)
            data.top[i] = 0.5 * sources_.top[i] + offsets_.along_r[i] + plate;
    }
}

// The flux out through the wall is what its drop lets through, less the sources that stand for it.
void Equation::describe_free_wall(const double* last_modes, SideData& data, Scratch& scratch) {
    Row& flux = sources_.outer;
    const double conductance = space_.stencil.wall_conductance();
    for (Index slot = 0; slot < space_.modes().slots; ++slot)
        flux[slot] = conductance * drops_[slot] * last_modes[slot] - flux[slot];
    space_.transform.inverse(flux.data(), data.outer.data(), scratch.transform);
    const double background = background_ ? background_->wall_flux() : 0;
    const double factor = -1 / space_.grid.radius();
    for (double& value : data.outer)
        value = factor * (value + background);
}

} // namespace axipoisson::detail
