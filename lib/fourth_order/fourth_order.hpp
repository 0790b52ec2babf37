#pragma once

#include "fourth_order/passes.hpp"
#include "solve/pipeline.hpp"

namespace axipoisson::detail {

/// Brings a process the rows of the potential that its neighbours have solved. It is collective.
class Halo {
  public:
    virtual ~Halo() = default;
    virtual void fetch(const Patch<double>& held_rows) = 0;
};

/// A solve of fourth order: it smooths the source, runs the pipeline on the scheme's operator, and
/// differentiates the result. The terms of a sum each have their own right side, and so their own
/// pipeline.
class FourthOrder final : public Method {
  public:
    /// The summands are the caller's, of order 2. A process that takes only a slab of the caller's
    /// rows has a halo, and its source holds the row on either side of the slab too.
    AXIPOISSON_API FourthOrder(const Grid& grid, const std::vector<Summand>& summands,
                               const Options& options, Sharing sharing = {},
                               std::optional<Range> slab = std::nullopt, Halo* halo = nullptr);
    AXIPOISSON_API ~FourthOrder() override;

    bool take_source(const Source& f, const BoundaryValues& values, bool for_field) override;
    bool give_solution(const Patch<double>& phi, const FieldViews* field, Report& report) override;

  private:
    struct Equation {
        Equation(const Grid& grid, const Summand& summand, Range slab, const Options& options,
                 Sharing& sharing);

        std::shared_ptr<const Scheme> scheme;
        double scale;
        Passes passes;
        SideValues side_terms;
        std::optional<Pipeline> pipeline;
    };

    std::deque<Equation> equations_;
    Neighbours* neighbours_;
    Halo* halo_;
};

} // namespace axipoisson::detail
