#include "mpi/distributed_pipeline.hpp"

#include "api/checks/arrays.hpp"
#include "api/checks/values.hpp"
#include "support/exclusive_use.hpp"
#include "support/floating_point.hpp"

namespace axipoisson::mpi::internal {

DistributedPipeline::Pointer DistributedPipeline::create(Communicator communicator,
                                                         const Problem& problem, const Block& block,
                                                         const Options& options) {
    const Coefficients term{problem.screening, problem.source_scale};
    return create(communicator, {problem, {&term, 1}, options}, block);
}

DistributedPipeline::Pointer
DistributedPipeline::create(Communicator communicator, const Grid& grid, const Block& block,
                            const std::vector<PhotoionizationTerm>& terms, const Boundaries& kinds,
                            const Options& options, int order) {
    std::vector<Coefficients> coefficients;
    std::optional<Problem> problem;
    communicator.together([&] {
        coefficients = coefficients_of(terms);
        problem = {.grid = grid, .boundaries = kinds, .order = order};
    });
    return create(communicator, {problem.value(), coefficients, options}, block);
}

DistributedPipeline::Pointer DistributedPipeline::create(Communicator& communicator,
                                                         const Model& model, const Block& block) {
    const FloatingPointScope scope;
    std::vector<Summand> summands = check_model(communicator, model);
    Layout layout(communicator, model.problem.grid, block);
    std::vector<int> threads;
    communicator.together([&] { threads.resize(communicator.size()); });
    communicator.gather_everywhere(&model.options.threads, threads.data(), sizeof(int));

    Pointer made;
    std::optional<Scheme> scheme;
    std::optional<Shares> shares;
    communicator.together([&] {
        const Problem& problem = model.problem;
        if (problem.order == 4)
            scheme.emplace(problem.grid, problem.boundaries, 0, problem.azimuthal_mode);
        shares.emplace(layout, *summands.front().equations, scheme ? &*scheme : nullptr, threads);
        made.reset(new DistributedPipeline(model.problem.grid, block, std::move(layout),
                                           std::move(summands)));
    });
    const Block& piece = made->piece_ = shares.value().pieces[communicator.rank()];
    Communicator chain = communicator.split(piece.empty() ? -1 : 0,
                                            shares.value().own_slabs[communicator.rank()].first);
    Communicator tier = communicator.split(piece.empty() ? -1 : piece.first_r, piece.first_z);
    made->communicator_ = std::move(communicator);
    made->communicator_.together([&] {
        made->allocate(shares.value(), scheme ? &*scheme : nullptr, std::move(chain),
                       std::move(tier), model.options);
    });
    return made;
}

DistributedPipeline::DistributedPipeline(const Grid& grid, const Block& block, Layout layout,
                                         std::vector<Summand> summands)
    : grid_(grid), block_(block), layout_(std::move(layout)), summands_(std::move(summands)),
      sides_(layout_, grid_) {}

void DistributedPipeline::allocate(const Shares& shares, const Scheme* scheme, Communicator chain,
                                   Communicator tier, const Options& options) {
    if (!shares.are_blocks)
        redistribution_.emplace(communicator_, layout_.blocks, shares.pieces,
                                scheme != nullptr ? 1 : 0);
    if (piece_.empty())
        return;
    require_memory(doubles_per_point(std::ssize(summands_), scheme != nullptr ? 4 : 2, options) *
                   static_cast<double>(piece_.size()));
    Division division{shares.slabs, shares.own_slabs[layout_.rank]};
    division.any_cut = shares.any_cut;
    if (chain.size() > 1) {
        division.neighbours = &chain_.emplace(std::move(chain));
        chain_->reserve(scheme != nullptr ? scheme->z.size : grid_.nz());
    }
    if (tier.size() > 1)
        division.cut = &tier_.emplace(std::move(tier), shares, layout_.rank);
    Sharing sharing{.division = std::move(division)};
    if (scheme != nullptr) {
        halo_.emplace(communicator_, *scheme, shares.pieces);
        pipeline_ = std::make_unique<FourthOrder>(grid_, summands_, options, std::move(sharing),
                                                  Range{piece_.first_r, piece_.first_r + piece_.nr},
                                                  &*halo_);
        return;
    }
    pipeline_ = std::make_unique<Pipeline>(summands_, nullptr, options, std::move(sharing));
    faces_.emplace(communicator_, shares.pieces, *summands_.front().equations);
}

Report DistributedPipeline::solve(ArrayNames names, View<const double> f, View<double> phi,
                                  const FieldViews* field, const BoundaryValues& values) {
    const ExclusiveUse use(busy_);
    const FloatingPointScope scope;
    Ballot ballot;
    ballot.choice.note(field != nullptr ? 1 : 0);
    communicator_.together(ballot, [&] {
        check_views(names, f, phi, field);
        sides_.take(values, ballot);
    });
    if (!ballot.choice.is_unanimous())
        fail("some ranks called solve and others solve_field, but all must make the same call");

    take_source(names, f, sides_.share(communicator_, ballot), field != nullptr);
    return give_solution(names, phi, field);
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
    check_arrays(source, result, {block_.nr, block_.nz, grid_.on_nodes()});
    if (field != nullptr)
        check_field_arrays(f, phi, field->er, field->ez, {block_.nr, block_.nz, grid_.on_nodes()});
}

void DistributedPipeline::take_source(ArrayNames names, View<const double> f,
                                      const BoundaryValues& values, bool for_field) {
    if (redistribution_)
        redistribution_->collect(f);
    const Patch<const double> source =
        redistribution_ ? Patch<const double>(redistribution_->source()) : patch_of(f, piece_);
    Ballot ballot;
    if (pipeline_ && !pipeline_->take_source(source, values, for_field))
        ballot.overflow.note(1);
    // The values are checked after the sweep, which bad ones cannot harm: that saves a reduction.
    communicator_.together(ballot,
                           [&] { check_values(grid_, *summands_.front().equations, {}, values); });
    if (ballot.overflow.highest() > 0) {
        communicator_.together([&] {
            check_finite({names.source, f}, block_.first_r, block_.first_z);
        });
        fail_for_overflow(names.result);
    }
}

Report DistributedPipeline::give_solution(ArrayNames names, View<double> phi,
                                          const FieldViews* field) {
    Report report;
    Ballot ballot;
    bool finite = true;
    if (pipeline_) {
        const Patch<double> result =
            patch_of(redistribution_ ? redistribution_->values() : phi, piece_);
        std::optional<FieldViews> views;
        if (field != nullptr)
            views = redistribution_ ? redistribution_->field() : *field;
        finite = pipeline_->give_solution(result, views ? &*views : nullptr, report);
        finite = (!views || !faces_ || faces_->take(result, *views)) && finite;
        ballot.source_offset.note(report.source_offset);
    }
    if (redistribution_)
        redistribution_->hand_back(phi, field);
    ballot.overflow.note(finite ? 0 : 1);
    communicator_.agree(ballot, nullptr);
    if (ballot.overflow.highest() > 0)
        fail_for_overflow(field != nullptr ? "phi or its field" : names.result);
    report.source_offset = ballot.source_offset.highest();
    return report;
}

} // namespace axipoisson::mpi::internal
