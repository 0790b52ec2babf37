#pragma once

#include "operator/gradient.hpp"
#include "operator/side_field.hpp"
#include "solve/corrector.hpp"
#include "solve/method.hpp"
#include "solve/side_sources.hpp"
#include "support/floating_point.hpp"

#include <atomic>

namespace axipoisson::detail {

/// What a pipeline has in common with others. It makes what is left null.
struct Sharing {
    std::shared_ptr<const AxialBasis> basis = nullptr;
    std::shared_ptr<Workspace> workspace = nullptr;

    /// This process's part of the grid. By default all of it, divided among the threads.
    std::optional<Division> division = std::nullopt;
};

/// A solve from end to end. pipeline.cpp is the driver, and the three files named below hold its
/// lesser steps.
///
/// What this file exports is for the MPI library of the same build alone.
class Pipeline final : public Method {
  public:
    /// A sum of several equations takes no data and gives no field. `surface` may be null.
    AXIPOISSON_API Pipeline(std::vector<Summand> summands, SurfaceCorrection* surface,
                            const Options& options, Sharing sharing = {});
    AXIPOISSON_API ~Pipeline() override;

    /// The field on faces between two processes is left to the caller.
    bool take_source(const Source& f, const BoundaryValues& values, bool for_field) override;
    bool give_solution(const Patch<double>& phi, const FieldViews* field, Report& report) override;

  private:
    // Calls task(slab, its bands, its workspace) on each thread. False if anything overflows.
    template <class Task> bool on_each_slab(const Task& task) {
        std::atomic<bool> finite = true;
        for_each_member(plan_->slab_count(), [&](Index slab) {
            const OverflowWatch watch;
            task(slab, plan_->slab(slab), work_->threads[slab]);
            if (watch.saw_overflow())
                finite = false;
        });
        return finite;
    }

    bool correct();
    void pass_carries(bool with_kept_rows);
    void reduce_and_join();
    bool split_and_fill_in(const Patch<double>& phi, const FieldPatches* field);
    void sum_over_processes(double* values, Index count) const;
    const Level& level() const { return correctors_.front().level(); }

    // source.cpp
    bool load(const Source& f, const BoundaryValues& values, bool for_field);
    void weigh_source(const Source& f);

    // null_space.cpp
    double integral(const Source& values);
    void balance_sources(const Source& f);
    void settle_level(const Patch<double>& phi, Report& report);

    // results.cpp
    void note_last_row(const double* modes, bool for_field, Table& work);
    void fill_in(Index thread, const Patch<double>& phi, const FieldPatches* field);
    void write_known_nodes(const Patch<double>& phi);
    void complete_field(const Patch<double>& phi, const FieldPatches& field);
    void note_drops(const Patch<const double>& phi);
    void share_side_field();

    std::vector<Summand> summands_;
    const Operator& equations_;
    SurfaceCorrection* surface_;
    Gradient gradient_;
    SideField side_field_;
    SideValues data_;

    // These are missing if there is no unknown.
    std::optional<Plan> plan_;
    std::optional<SideSources> sides_;
    std::deque<Corrector> correctors_; // for each summand
    std::deque<Carries> carries_;      // the same, with a cut along z
    std::shared_ptr<Workspace> work_;
    bool has_corrections_ = false, shares_side_field_ = false;

    // The state of one solve.
    std::vector<Term> terms_;
    Source source_{{nullptr, 0, 0}}; // counted as the strips count
    Table weighed_source_;
    Row outflow_;
    std::vector<double> slab_sums_, shared_;
    double source_offset_ = 0, displacement_ = 0;
};

} // namespace axipoisson::detail
