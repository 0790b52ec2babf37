#include "mpi/distributed_pipeline.hpp"

#include "api/checks/arrays.hpp"
#include "api/checks/values.hpp"
#include "support/exclusive_use.hpp"
#include "support/floating_point.hpp"

namespace axipoisson::mpi::internal {
namespace {

// What the pipeline gets for an array that comes in pieces.
constexpr View<double> no_array(nullptr, 0, 0);

} // namespace

DistributedPipeline::Pointer DistributedPipeline::create(Communicator communicator,
                                                         const Problem& problem, const Block& block,
                                                         const Options& options) {
    const Coefficients equation{problem.screening, problem.source_scale};
    return create(
        communicator,
        {problem.grid, problem.boundaries, {&equation, 1}, problem.electrodes.size(), options},
        block);
}

DistributedPipeline::Pointer
DistributedPipeline::create(Communicator communicator, const Grid& grid, const Block& block,
                            const std::vector<PhotoionizationTerm>& terms, const Boundaries& kinds,
                            const Options& options) {
    std::vector<Coefficients> equations;
    communicator.together([&] { equations = equations_of(terms); });
    return create(communicator, {grid, kinds, equations, 0, options}, block);
}

DistributedPipeline::Pointer DistributedPipeline::create(Communicator& communicator,
                                                         const Model& model, const Block& block) {
    const FloatingPointScope scope;
    const Options options = check_model(communicator, model);
    Layout layout(communicator, model.grid, block);
    Communicator chain =
        communicator.split(!layout.slab().empty(), static_cast<int>(layout.slab().first_r));
    Pointer made;
    communicator.together([&] {
        made.reset(new DistributedPipeline(model, block, std::move(layout), std::move(chain)));
    });
    made->communicator_ = std::move(communicator);
    made->communicator_.together([&] { made->allocate(model.equations, options); });
    return made;
}

DistributedPipeline::DistributedPipeline(const Model& model, const Block& block, Layout layout,
                                         Communicator chain)
    : grid_(model.grid), kinds_(model.kinds), screening_(model.equations.front().screening),
      block_(block), layout_(std::move(layout)), chain_(std::move(chain)) {}

void DistributedPipeline::allocate(std::span<const Coefficients> equations,
                                   const Options& options) {
    if (const Block& slab = layout_.slab(); !slab.empty()) {
        pipeline_.emplace(grid_, kinds_, std::vector(equations.begin(), equations.end()),
                          std::vector<Electrode>{}, options,
                          Range{slab.first_r, slab.first_r + slab.nr},
                          chain_.size() > 1 ? &chain_ : nullptr);
        chain_.reserve(pipeline_->scan_length());
    }
    sides_.emplace(communicator_, layout_, grid_, kinds_);
    if (!layout_.has_rows) {
        redistribution_.emplace(communicator_, layout_);
        field_.emplace(communicator_, layout_, grid_, kinds_, options.threads);
    }
}

Report DistributedPipeline::solve(ArrayNames names, View<const double> f, View<double> phi,
                                  const FieldViews* field, const BoundaryValues& values) {
    const ExclusiveUse use(busy_);
    const FloatingPointScope scope;
    Ballot ballot;
    ballot.choice.note(field != nullptr ? 1 : 0);
    communicator_.together(ballot, [&] {
        check_views(names, f, phi, field);
        sides_->take(values, ballot);
    });
    if (!ballot.choice.is_unanimous())
        fail("some ranks called solve and others solve_field, but all must make the same call");

    const BoundaryValues shared = sides_->share(ballot);
    if (redistribution_)
        redistribution_->collect(f, phi);
    take_source(names, f, shared);
    return give_solution(names, phi, field, shared);
}

void DistributedPipeline::refuse(const std::exception_ptr& failure) {
    const ExclusiveUse use(busy_);
    Ballot ballot;
    communicator_.agree(ballot, failure);
}

void DistributedPipeline::check_views(ArrayNames names, View<const double> f, View<double> phi,
                                      const FieldViews* field) const {
    const NamedView source{names.source, f}, result{names.result, phi};
    if (block_.empty()) {
        for (const NamedView& array : {source, result})
            if (array.view.nr() != 0 && array.view.nz() != 0)
                fail(array.name, " has shape ", array.view.nr(), " x ", array.view.nz(),
                     ", but must have no cells, since this rank's block is empty");
        return;
    }
    check_arrays(source, result, {block_.nr, block_.nz});
    if (field != nullptr)
        check_field_arrays(f, phi, field->er, field->ez, {block_.nr, block_.nz});
}

// The values are checked after the sweep, which bad ones cannot harm: that saves a reduction.
void DistributedPipeline::take_source(ArrayNames names, View<const double> f,
                                      const BoundaryValues& values) {
    Ballot ballot;
    if (pipeline_ && !(redistribution_ ? pipeline_->take_source(no_array, values, &*redistribution_)
                                       : pipeline_->take_source(f, values)))
        ballot.overflow.note(1);
    communicator_.together(ballot, [&] {
        if (!intersection(layout_.slab(), layout_.rim(Side::outer)).empty())
            check_values(grid_, operator_, 0, values);
        else
            for (const Side side : all_sides)
                check_side(grid_, on_side(kinds_, side), side, on_side(values, side));
    });
    if (ballot.overflow.highest() > 0) {
        communicator_.together([&] {
            check_finite({names.source, f}, block_.first_r, block_.first_z);
        });
        fail_for_overflow(names.result);
    }
}

Report DistributedPipeline::give_solution(ArrayNames names, View<double> phi,
                                          const FieldViews* field, const BoundaryValues& values) {
    Report report;
    Ballot ballot;
    bool finite = true;
    if (pipeline_) {
        finite = redistribution_
                     ? pipeline_->give_solution(no_array, nullptr, report, &*redistribution_)
                     : pipeline_->give_solution(phi, field, report);
        ballot.source_offset.note(report.source_offset);
    }
    if (redistribution_)
        redistribution_->hand_back();
    if (redistribution_ && field != nullptr) {
        const double* wall = pipeline_ ? pipeline_->wall_derivative().data() : nullptr;
        finite = field_->take(phi, *field, values, wall) && finite;
    }
    ballot.overflow.note(finite ? 0 : 1);
    communicator_.agree(ballot, nullptr);
    if (ballot.overflow.highest() > 0)
        fail_for_overflow(field != nullptr ? "phi or its field" : names.result);
    report.source_offset = ballot.source_offset.highest();
    return report;
}

} // namespace axipoisson::mpi::internal
