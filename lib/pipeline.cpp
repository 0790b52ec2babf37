#include "pipeline.hpp"

#include "checks/arrays.hpp"
#include "checks/problem.hpp"
#include "checks/values.hpp"
#include "support/exclusive_use.hpp"
#include "support/floating_point.hpp"
#include "support/strided.hpp"

#include <cmath>

namespace axipoisson::detail {

std::unique_ptr<Pipeline> Pipeline::create(Grid grid, const Boundaries& kinds,
                                           const std::vector<Coefficients>& equations,
                                           const std::vector<Electrode>& electrodes,
                                           const Options& options) {
    const FloatingPointScope scope;
    for (const Coefficients& equation : equations)
        check_problem(grid, kinds, equation.screening, equation.source_scale, options);
    const Range rows{0, grid.nr()};
    return std::make_unique<Pipeline>(std::move(grid), kinds, equations, electrodes, options, rows,
                                      nullptr);
}

Pipeline::Pipeline(Grid grid, const Boundaries& kinds, const std::vector<Coefficients>& equations,
                   const std::vector<Electrode>& electrodes, const Options& options, Range rows,
                   Neighbours* neighbours)
    : screening_(equations.front().screening),
      space_(fitting_in_memory(std::move(grid), rows.size(), std::ssize(equations), options), kinds,
             options, rows, neighbours),
      data_(space_.grid, std::ssize(electrodes)),
      spare_rows_(neighbours != nullptr ? 2 : 0, space_.grid.nz()) {
    for (const Coefficients& coefficients : equations)
        equations_.push_back(std::make_unique<Equation>(space_, coefficients, !electrodes.empty()));
    if (!electrodes.empty())
        conductors_ = std::make_unique<Conductors>(electrodes, space_, *equations_.front());
}

Pipeline::~Pipeline() = default;

Report Pipeline::solve(ArrayNames names, View<const double> f, View<double> phi,
                       const FieldViews* field, const BoundaryValues& values) {
    const ExclusiveUse use(busy_);
    const FloatingPointScope scope;
    const Index nr = grid().nr(), nz = grid().nz();
    check_arrays({names.source, f}, {names.result, phi}, nr, nz);
    if (field != nullptr)
        check_field_arrays(f, phi, field->er, field->ez, nr, nz);
    check_values(grid(), space_.kinds, screening_, std::ssize(data_.electrodes), values);

    if (!take_source(f, values)) {
        check_finite({names.source, f}, 0, 0);
        fail_for_overflow(names.result);
    }
    Report report;
    if (!give_solution(phi, field, report))
        fail_for_overflow(names.result);
    return report;
}

bool Pipeline::take_source(View<const double> f, const BoundaryValues& values,
                           const RowPieces* pieces) {
    data_.assign(values);
    for (const auto& equation : equations_)
        equation->load(data_);

    space_.outward([&](const Block& block, Scratch& scratch) {
        Table& tile = scratch.tile;
        auto rows = rows_of(f, block.first - space_.partition.rows.first, block.size());
        if (pieces != nullptr || !has_contiguous_rows(f)) {
            pieces != nullptr ? pieces->read(block, tile) : gather(rows, tile);
            rows = {tile[0], block.size(), grid().nz(), tile.stride(), 1};
        }
        space_.transform.forward(rows.data(), rows.stride_r(), tile[0], tile.stride(), block.size(),
                                 scratch.transform);
        for (const auto& equation : equations_)
            equation->eliminate(block, tile);
    });

    bool finite = true;
    for (const auto& equation : equations_)
        finite = equation->join() && finite;
    return finite && (!conductors_ || conductors_->charge(data_));
}

bool Pipeline::give_solution(View<double> phi, const FieldViews* views, Report& report,
                             const RowPieces* pieces) {
    Equation& first = *equations_.front();
    const Partition& partition = space_.partition;
    std::optional<Field> field;
    if (views != nullptr) {
        field.emplace(space_, data_, phi, *views);
        first.describe_free_ends(data_);
    }

    std::atomic<bool> finite = true;
    space_.inward([&](const Block& block, Scratch& scratch) {
        Table& tile = scratch.tile;
        for (const auto& equation : equations_)
            equation->substitute(block, tile, equation.get() != &first);
        if ((field || pieces != nullptr) && block.end == grid().nr() &&
            space_.kinds.outer == Boundary::free)
            first.describe_free_wall(tile[0], data_, scratch);

        const auto rows = rows_of(phi, block.first - partition.rows.first, block.size());
        const bool direct = pieces == nullptr && has_contiguous_rows(phi);
        const View<double> to =
            direct ? rows : View(tile[0], block.size(), grid().nz(), tile.stride(), 1);
        first.synthesize(block.first, block.size(), tile[0], tile.stride(), to.data(),
                         to.stride_r(), scratch);
        // The transform spreads an overflow over its row, and substitution carries it inward.
        if (!all_finite(to.data(), 1))
            finite = false;
        if (!direct)
            pieces != nullptr ? pieces->write(block, tile) : scatter(tile, rows);

        const Range slab = partition.slab_rows(block.slab);
        if (field && field->goes_by_rows())
            field->inside(block, std::min(block.end, slab.end - 1));
        else if (field && block.first == slab.first)
            field->inside(slab, slab.end - 1);
    });

    if (field) {
        for_each_member(partition.slab_count(), [&](Index slab) {
            if (slab > 0)
                field->seam(partition.slab_rows(slab).first);
        });
        field->edges(spare_rows_);
    }
    report.source_offset = first.source_offset();
    if (conductors_)
        conductors_->finish(data_, phi, views, report);
    return finite;
}

} // namespace axipoisson::detail
