#include "pipeline.hpp"

#include "api/checks/arrays.hpp"
#include "api/checks/problem.hpp"
#include "api/checks/values.hpp"
#include "support/exclusive_use.hpp"
#include "support/fail.hpp"
#include "support/floating_point.hpp"
#include "support/strided.hpp"

#include <cmath>

namespace axipoisson::detail {

namespace {

// Where row i begins, if the rows from there on are nearly one stretch of memory, and else null.
const double* stretch_from(View<const double> view, Index i) {
    const bool dense =
        view.stride_z() == 1 && view.stride_r() > 0 && view.stride_r() < 2 * view.nz();
    return dense && i < view.nr() ? &view(i, 0) : nullptr;
}

} // namespace

std::unique_ptr<Pipeline> Pipeline::create(Grid grid, const Boundaries& kinds,
                                           const std::vector<Coefficients>& equations,
                                           const std::vector<Electrode>& electrodes,
                                           const Options& options) {
    const FloatingPointScope scope;
    for (const Coefficients& equation : equations)
        check_problem({grid, kinds, equation.screening, equation.source_scale}, options);
    if (kinds.outer != Boundary::free &&
        (kinds.bottom == Boundary::free || kinds.top == Boundary::free))
        fail(kinds.bottom == Boundary::free ? "bottom" : "top", " is free and outer is ",
             name_of(kinds.outer), ", an endless pipe, but a free end needs outer to be free too");
    const Range rows{0, grid.nr()};
    return std::make_unique<Pipeline>(std::move(grid), kinds, equations, electrodes, options, rows,
                                      nullptr);
}

Pipeline::Pipeline(Grid grid, const Boundaries& kinds, const std::vector<Coefficients>& equations,
                   const std::vector<Electrode>& electrodes, const Options& options, Range rows,
                   Neighbours* neighbours)
    : strategy_(kinds, equations, !electrodes.empty(), options),
      space_(fitting_in_memory(std::move(grid), rows.size(), strategy_.doubles_per_cell), kinds,
             options, rows, neighbours, strategy_),
      operator_(space_.grid, kinds, {strategy_.screening}),
      data_(space_.grid, std::ssize(electrodes)),
      spare_rows_(neighbours != nullptr ? 2 : 0, space_.grid.nz()) {
    if (strategy_.kind == Strategy::Kind::summed)
        equations_.push_back(Equation::sum(space_, equations));
    else
        for (const Coefficients& coefficients : equations)
            equations_.push_back(
                std::make_unique<Equation>(space_, coefficients, !electrodes.empty()));
    if (!electrodes.empty())
        conductors_ = std::make_unique<Conductors>(electrodes, space_, *equations_.front());
}

Pipeline::~Pipeline() = default;

Report Pipeline::solve(ArrayNames names, View<const double> f, View<double> phi,
                       const FieldViews* field, const BoundaryValues& values) {
    const ExclusiveUse use(busy_);
    const FloatingPointScope scope;
    const Index nr = grid().nr(), nz = grid().nz();
    check_arrays({names.source, f}, {names.result, phi}, {nr, nz});
    if (field != nullptr)
        check_field_arrays(f, phi, field->er, field->ez, {nr, nz});
    check_values(grid(), operator_, std::ssize(data_.electrodes), values);

    if (!take_source(f, values)) {
        check_finite({names.source, f}, 0, 0);
        fail_for_overflow(names.result);
    }
    Report report;
    if (!give_solution(phi, field, report))
        fail_for_overflow(names.result);
    return report;
}

View<double> Pipeline::room_cells(const Block& block) const {
    const View<double> room = equations_.front()->room(block);
    return {room.data(), room.nr(), grid().nz(), room.stride_r(), 1};
}

View<const double> Pipeline::source_rows(const Block& block) const {
    if (!source_)
        return room_cells(block);
    return rows_of(*source_, block.first - space_.partition.rows.first, block.size());
}

// The spectra lie in the first equation's room, so it comes last.
void Pipeline::start_block(const Block& block, const double* upcoming, Scratch& scratch) {
    View<const double> rows = source_rows(block);
    equations_.front()->note_source(block, rows);
    if (block.reduced) {
        space_.reduction->share_out(block, rows, room_cells(block), scratch.transform[0]);
        rows = room_cells(block);
    }
    const View<double> spectra = block.kept(equations_.front()->room(block));
    space_.transform.forward(block.kept(rows), spectra, scratch.transform);
    for (std::size_t k = equations_.size(); k-- > 0;)
        equations_[k]->eliminate(block, spectra, k == 0 ? upcoming : nullptr);
}

bool Pipeline::take_source(View<const double> f, const BoundaryValues& values,
                           const RowPieces* pieces) {
    data_.assign(values);
    for (const auto& equation : equations_)
        equation->load(data_);

    const bool direct = pieces == nullptr && has_contiguous_rows(f);
    source_ = direct ? std::optional(f) : std::nullopt;

    space_.outward([&](const Block& block, Scratch& scratch) {
        const Index row = block.first - space_.partition.rows.first;
        if (!direct)
            pieces != nullptr ? pieces->read(block, room_cells(block))
                              : gather(rows_of(f, row, block.size()), room_cells(block));
        start_block(block, direct ? stretch_from(f, row + block.size()) : nullptr, scratch);
    });

    bool finite = true;
    for (const auto& equation : equations_)
        finite = equation->join() && finite;
    return finite && (!conductors_ || conductors_->charge(data_));
}

// Sums the equations' solutions in the first one's room, and transforms them into `rows`.
void Pipeline::finish_block(const Block& block, View<double> rows, bool needs_wall,
                            const double* upcoming, Scratch& scratch) {
    Equation& first = *equations_.front();
    const View<double> spectra = block.kept(first.room(block));
    // The kernel that mixes rounds differently from the transform, so the row at a free wall stays
    // in modes whether they are needed or not. Asking for the field then changes no bit of phi.
    const bool at_wall = block.end == grid().nr() && space_.kinds.outer == Boundary::free;
    for (const auto& equation : equations_) {
        const bool last = equation == equations_.back();
        equation->substitute(block,
                             {.spectra = spectra.data(),
                              .stride = spectra.stride_r(),
                              .mixing = last && !at_wall ? space_.transform.mixing() : nullptr,
                              .add = equation != equations_.front()},
                             last ? upcoming : nullptr);
    }
    if (at_wall) {
        if (needs_wall)
            first.describe_free_wall(spectra.data(), data_, scratch);
        space_.transform.inverse(spectra.data(), rows.data(), scratch.transform);
    } else {
        space_.transform.inverse(spectra, block.kept(rows),
                                 first.room(space_.partition.before(block)).data(),
                                 scratch.transform);
    }
    if (block.reduced)
        first.fill_in(block, source_rows(block), rows);
    for (Index i = 0; i < block.size(); ++i)
        first.add_offsets(block.first + i, &rows(i, 0));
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
        const OverflowWatch watch;
        const Index row = block.first - partition.rows.first;
        const bool direct = pieces == nullptr && has_contiguous_rows(phi);
        const bool needs_wall = field || pieces != nullptr;
        const View<double> cells = direct ? rows_of(phi, row, block.size()) : room_cells(block);
        finish_block(block, cells, needs_wall, direct ? stretch_from(phi, row) : nullptr, scratch);
        // An earlier overflow has spread over its row, and inward.
        const bool intact = all_finite(cells.data(), 1);
        if (!direct)
            pieces != nullptr ? pieces->write(block, cells)
                              : scatter(cells, rows_of(phi, row, block.size()));

        const Range slab = partition.slab_rows(block.slab);
        if (field && field->goes_by_rows())
            field->inside(block, std::min(block.end, slab.end - 1));
        else if (field && block.first == slab.first)
            field->inside(slab, slab.end - 1);
        if (!intact || watch.saw_overflow())
            finite = false;
    });

    if (field)
        for_each_member(partition.slab_count(), [&](Index slab) {
            const OverflowWatch watch;
            if (slab > 0)
                field->seam(partition.slab_rows(slab).first);
            if (watch.saw_overflow())
                finite = false;
        });
    const OverflowWatch watch;
    if (field)
        field->edges(spare_rows_);
    report.source_offset = first.source_offset();
    if (conductors_)
        conductors_->finish(data_, phi, views, report);
    return finite && !watch.saw_overflow();
}

} // namespace axipoisson::detail
