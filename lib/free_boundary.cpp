#include "api/checks/arrays.hpp"
#include "api/checks/problem.hpp"
#include "api/checks/values.hpp"
#include "axial/transform.hpp"
#include "exterior/wall.hpp"
#include "radial/sweep.hpp"
#include "side_data.hpp"
#include "support/exclusive_use.hpp"
#include "support/floating_point.hpp"

#include <axipoisson/free_boundary.hpp>

namespace axipoisson {

using namespace detail;

// Both maps act on each mode alone: out = gain in + far_gain far.
class FreeBoundary::Step {
  public:
    struct Map {
        const char *from, *to;
        Row gain = {}, far_gain = {};
    };

    Step(const Problem& problem, const Options& options)
        : grid(problem.grid), kinds_(problem.boundaries), screening_(problem.screening),
          transform_(grid.nz(), Series(kinds_.bottom, kinds_.top), options),
          wall_(grid, kinds_, screening_, options.closure), work_(transform_.make_workspace()) {
        const Modes& modes = transform_.modes();
        for (Row* row : {&to_wall.gain, &to_wall.far_gain, &to_ghost.gain, &to_ghost.far_gain,
                         &spectrum_, &far_})
            *row = Row(modes.slots);
        mu_ = modes.screened_eigenvalues(screening_ * grid.dz());

        const RadialStencil stencil(grid, kinds_.inner);
        const Partition partition(grid.nr(), {0, grid.nr()}, options.threads, nullptr);
        const double c = stencil.wall_conductance(), width = grid.dr(grid.nr() - 1);
        const auto closure = [&](Index slot, double leak) {
            const double drop = wall_.drop(modes.angle[slot], mu_[slot], leak);
            to_ghost.gain[slot] = 1 - drop;
            to_ghost.far_gain[slot] = drop;
            // The host's last row, -derivative dr / 2, times the grounded pivot is the eliminated
            // source. The free pivot turns that into the true last row, and the wall lies midway
            // between that and the ghost.
            const double pivot = leak + c * drop, to_face = 1 - 0.5 * drop;
            to_wall.gain[slot] = -0.5 * width * (leak + c * grounded_drop) / pivot * to_face;
            to_wall.far_gain[slot] = c * drop / pivot * to_face + 0.5 * drop;
            return drop;
        };
        factor_modes({stencil, partition, modes.slots, mu_.data()}, closure,
                     [](Index, const ModeFactors&) {});
    }

    void apply(const Map& map, std::span<const double> from, std::span<double> to,
               const BoundaryValues& values) {
        const ExclusiveUse use(busy_);
        const FloatingPointScope scope;
        check_count(map.from, from.size(), grid.nz(), "outer face");
        check_count(map.to, to.size(), grid.nz(), "outer face");
        check_arrays({map.from, {from.data(), 1, grid.nz()}}, {map.to, {to.data(), 1, grid.nz()}},
                     {1, grid.nz()});
        check_finite(map.from, from);
        check_values(grid, operator_, 0, values);

        const Modes& modes = transform_.modes();
        const auto source = [&](Side end) {
            return end_source(on_side(kinds_, end), end, on_side(values, end)[grid.nr() - 1],
                              grid.dz());
        };
        Wall::far_values(modes, mu_, source(Side::bottom), source(Side::top), far_.data());
        transform_.forward(from.data(), spectrum_.data(), work_);
        for (Index slot = 0; slot < modes.slots; ++slot)
            spectrum_[slot] = map.gain[slot] * spectrum_[slot] + map.far_gain[slot] * far_[slot];
        transform_.inverse(spectrum_.data(), spectrum_.data(), work_);
        if (!all_finite(spectrum_.data(), grid.nz()))
            fail_for_overflow(map.to);
        std::copy_n(spectrum_.data(), grid.nz(), to.data());
    }

    Grid grid;
    Map to_wall{"wall_derivative", "wall"}, to_ghost{"last_row", "ghost"};

  private:
    Boundaries kinds_;
    double screening_;
    Operator operator_{grid, kinds_, {screening_}};
    AxialTransform transform_;
    Wall wall_;
    AxialTransform::Workspace work_;
    Row mu_, spectrum_, far_;
    std::atomic<bool> busy_ = false;
};

FreeBoundary::FreeBoundary(const Problem& problem, Options options) {
    const FloatingPointScope scope;
    const Boundaries& kinds = problem.boundaries;
    check_problem(problem, options);
    if (kinds.outer != Boundary::free)
        fail("outer is ", name_of(kinds.outer), ", but for a FreeBoundary it must be free");
    for (const Side end : {Side::bottom, Side::top})
        if (on_side(kinds, end) == Boundary::free)
            fail(name_of(end),
                 " is free, but for a FreeBoundary it must be dirichlet, neumann or periodic");
    if (!problem.electrodes.empty())
        fail("electrodes has ", problem.electrodes.size(),
             " entries, but for a FreeBoundary it must be empty");
    step_ = std::make_unique<Step>(problem, options);
}

FreeBoundary::FreeBoundary(FreeBoundary&&) noexcept = default;
FreeBoundary& FreeBoundary::operator=(FreeBoundary&&) noexcept = default;
FreeBoundary::~FreeBoundary() = default;

void FreeBoundary::wall_values(std::span<const double> wall_derivative, std::span<double> wall,
                               const BoundaryValues& values) {
    Step& step = alive(step_);
    step.apply(step.to_wall, wall_derivative, wall, values);
}

void FreeBoundary::ghost_values(std::span<const double> last_row, std::span<double> ghost,
                                const BoundaryValues& values) {
    Step& step = alive(step_);
    step.apply(step.to_ghost, last_row, ghost, values);
}

const Grid& FreeBoundary::grid() const {
    return alive(step_).grid;
}

} // namespace axipoisson
