#include "api/checked_pipeline.hpp"
#include "api/checks/arrays.hpp"
#include "api/checks/problem.hpp"
#include "api/checks/values.hpp"
#include "solve/wall_maps.hpp"
#include "support/exclusive_use.hpp"
#include "support/floating_point.hpp"

#include <axipoisson/free_boundary.hpp>

namespace axipoisson {

using namespace detail;

class FreeBoundary::Step {
  public:
    Step(const Problem& problem, const Summand& summand, const Options& options)
        : grid(problem.grid), equations_(summand.equations), maps_(*equations_, options),
          data_(grid), result_(grid.nz()) {}

    void apply(WallMaps::Kind kind, std::span<const double> from, std::span<double> to,
               const BoundaryValues& values) {
        const ExclusiveUse use(busy_);
        const FloatingPointScope scope;
        const bool to_wall = kind == WallMaps::Kind::to_wall;
        const char* const given = to_wall ? "wall_derivative" : "last_row";
        const char* const wanted = to_wall ? "wall" : "ghost";
        const char* const per = grid.on_nodes() ? "outer node" : "outer face";
        check_count(given, from.size(), grid.nz(), per);
        check_count(wanted, to.size(), grid.nz(), per);
        check_arrays({given, {from.data(), 1, grid.nz()}}, {wanted, {to.data(), 1, grid.nz()}},
                     {1, grid.nz()});
        check_finite(given, from);
        check_values(grid, *equations_, {}, values);

        data_.assign(values);
        if (!maps_.apply(kind, data_, from, result_))
            fail_for_overflow(wanted);
        std::copy(result_.begin(), result_.end(), to.begin());
    }

    Grid grid;

  private:
    std::shared_ptr<const Operator> equations_;
    WallMaps maps_;
    SideValues data_;
    std::vector<double> result_;
    std::atomic<bool> busy_ = false;
};

FreeBoundary::FreeBoundary(const Problem& problem, Options options) {
    const FloatingPointScope scope;
    const Coefficients term{problem.screening, problem.source_scale};
    const Summand summand = summands_of(problem, {&term, 1}, options).front();
    check_for_free_boundary(problem);
    step_ = std::make_unique<Step>(problem, summand, options);
}

FreeBoundary::FreeBoundary(FreeBoundary&&) noexcept = default;
FreeBoundary& FreeBoundary::operator=(FreeBoundary&&) noexcept = default;
FreeBoundary::~FreeBoundary() = default;

void FreeBoundary::wall_values(std::span<const double> wall_derivative, std::span<double> wall,
                               const BoundaryValues& values) {
    alive(step_).apply(WallMaps::Kind::to_wall, wall_derivative, wall, values);
}

void FreeBoundary::ghost_values(std::span<const double> last_row, std::span<double> ghost,
                                const BoundaryValues& values) {
    alive(step_).apply(WallMaps::Kind::to_ghost, last_row, ghost, values);
}

const Grid& FreeBoundary::grid() const {
    return alive(step_).grid;
}

} // namespace axipoisson
