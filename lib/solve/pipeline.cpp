// The steps are numbered as in docs/method.md.
#include "solve/pipeline.hpp"

#include "solve/scan.hpp"

namespace axipoisson::detail {

bool Pipeline::take_source(const Source& f, const BoundaryValues& values, bool for_field) {
    bool finite = load(f, values, for_field);
    if (!plan_)
        return finite;
    if (plan_->cut != nullptr)
        reduce_and_join();
    on_each_slab([&](Index slab, Range bands, Workspace::ForThread& work) {
        // 1. Reduce the source to the kept rows.
        if (plan_->cut == nullptr)
            plan_->strips.reduce(bands, source_, terms_, work.strips);
        sides_->add_walls(bands, work_->kept.front());
        for (std::size_t k = 0; k < terms_.size(); ++k) {
            // 2. Transform them along z.
            plan_->basis->analyze(plan_->kept_rows(work_->kept[k], bands), work.transform);
            // 3. Sweep along r: eliminate in each slab, scan over the slabs, and substitute.
            plan_->factors[k].sweep->eliminate(slab, work_->kept[k]);
        }
    });
    for (std::size_t k = 0; k < terms_.size(); ++k)
        finite = scan(*plan_, *plan_->factors[k].sweep, work_->kept[k]) && finite;
    // 4. Correct for faces and surfaces.
    return finite && (!has_corrections_ || correct());
}

bool Pipeline::give_solution(const Patch<double>& phi, const FieldViews* field, Report& report) {
    const FieldPatches patches(field != nullptr ? *field : FieldViews{phi.view, phi.view}, phi);
    const FieldPatches* const faces = field != nullptr ? &patches : nullptr;
    if (plan_)
        terms_.front().crossed = work_->crossed_for(*plan_);
    bool finite = !plan_ || on_each_slab([&](Index slab, Range bands, Workspace::ForThread& work) {
        for (std::size_t k = 0; k < terms_.size(); ++k) {
            if (!has_corrections_)
                plan_->factors[k].sweep->substitute(slab, work_->kept[k]);
            if (k == 0 && bands.end == plan_->bands.count())
                note_last_row(plan_->last_row(work_->kept[k]), field != nullptr, work.transform);
            // 5. Transform the kept rows back.
            plan_->basis->synthesize(plan_->kept_rows(work_->kept[k], bands), work.transform);
        }
        // 6. Fill in the strips.
        if (plan_->cut == nullptr)
            fill_in(slab, phi, faces);
    });
    if (plan_ && plan_->cut != nullptr)
        finite = split_and_fill_in(phi, faces) && finite;

    // What is left lies on the sides and on the surfaces.
    const OverflowWatch watch;
    write_known_nodes(phi);
    if (field != nullptr)
        complete_field(phi, patches);
    if (surface_ != nullptr)
        surface_->finish(phi.view, field, report);
    if (plan_)
        settle_level(phi, report);
    return finite && !watch.saw_overflow();
}

bool Pipeline::correct() {
    bool finite = on_each_slab([&](Index slab, Range, Workspace::ForThread&) {
        for (std::size_t k = 0; k < terms_.size(); ++k)
            plan_->factors[k].sweep->substitute(slab, work_->kept[k]);
    });
    for (std::size_t k = 0; finite && k < terms_.size(); ++k)
        finite = correctors_[k].correct(terms_[k], source_, sides_->background().tails(),
                                        sides_->offsets, *work_);
    return finite;
}

// Steps 1 and 6 with a cut along z.

void Pipeline::pass_carries(bool with_kept_rows) {
    on_each_slab([&](Index thread, Range, Workspace::ForThread& work) {
        plan_->strips.find_carries(plan_->bands.of_strips(thread), source_, terms_, with_kept_rows,
                                   work.strips);
    });
    for (Carries& carries : carries_)
        carries.pass();
}

void Pipeline::reduce_and_join() {
    pass_carries(false);
    on_each_slab([&](Index thread, Range, Workspace::ForThread& work) {
        plan_->strips.reduce(plan_->bands.of_strips(thread), source_, terms_, work.strips);
    });
    for (std::size_t k = 0; k < terms_.size(); ++k)
        plan_->cut->join(work_->parts[k], work_->kept[k]);
}

bool Pipeline::split_and_fill_in(const Patch<double>& phi, const FieldPatches* field) {
    for (std::size_t k = 0; k < terms_.size(); ++k)
        plan_->cut->split(work_->kept[k], work_->parts[k]);
    pass_carries(true);
    return on_each_slab(
        [&](Index thread, Range, Workspace::ForThread&) { fill_in(thread, phi, field); });
}

void Pipeline::sum_over_processes(double* values, Index count) const {
    if (plan_->neighbours() != nullptr)
        plan_->neighbours()->sum(values, count);
}

Pipeline::Pipeline(std::vector<Summand> summands, SurfaceCorrection* surface,
                   const Options& options, Sharing sharing)
    : summands_(std::move(summands)), equations_(*summands_.front().equations), surface_(surface),
      gradient_(equations_, options.instruction_set), side_field_(equations_),
      data_(equations_.nr(), equations_.nz()), work_(std::move(sharing.workspace)) {
    if (!equations_.has_unknowns())
        return;
    if (!sharing.basis)
        sharing.basis =
            std::make_shared<AxialBasis>(equations_.axial, equations_.on_nodes, options);
    if (!sharing.division)
        sharing.division =
            Division::among_threads(equations_.radial.unknowns.size(), options.threads);
    const Plan& plan = plan_.emplace(summands_, std::move(sharing.basis), *sharing.division,
                                     options, surface != nullptr && surface->fixes_level());
    sides_.emplace(plan);
    for (const Factors& factors : plan.factors) {
        correctors_.emplace_back(plan, factors, surface, options.instruction_set);
        if (plan.cut != nullptr)
            carries_.emplace_back(plan.bands, factors.filters, plan.basis->matrix(), plan.matrix,
                                  *plan.cut);
    }
    has_corrections_ = correctors_.front().has_work();
    if (!work_)
        work_ = std::make_shared<Workspace>();
    work_->reserve(plan, has_corrections_);
    terms_.resize(summands_.size());
    outflow_ = Row(plan.basis->size());
    slab_sums_.resize(plan.slab_count());
    if (surface != nullptr && surface->weighs_source())
        weighed_source_ = Table(equations_.nr(), equations_.nz());
    if (plan.neighbours() != nullptr) {
        shared_.resize(6 * (equations_.nr() + equations_.nz()));
        shares_side_field_ = equations_.on_nodes || sharing.division->any_cut;
    }
}

Pipeline::~Pipeline() = default;

} // namespace axipoisson::detail
