#include "fourth_order/fourth_order.hpp"

#include <cmath>

namespace axipoisson::detail {

FourthOrder::Equation::Equation(const Grid& grid, const Summand& summand, Range slab,
                                const Options& options, Sharing& sharing)
    : scheme(std::make_shared<const Scheme>(grid, summand.equations->kinds,
                                            std::sqrt(summand.equations->screening_squared) /
                                                summand.equations->unit,
                                            summand.equations->azimuthal_mode)),
      scale(summand.scale), passes(*scheme, grid, slab, options), side_terms(scheme->grid) {
    const Operator& equations = scheme->equations;
    if (!sharing.basis && equations.has_unknowns())
        sharing.basis = std::make_shared<AxialBasis>(equations.axial, equations.on_nodes, options);
    pipeline.emplace(std::vector<Summand>{{{scheme, &equations}, scale}}, nullptr, options,
                     sharing);
}

FourthOrder::FourthOrder(const Grid& grid, const std::vector<Summand>& summands,
                         const Options& options, Sharing sharing, std::optional<Range> slab,
                         Halo* halo)
    : neighbours_(sharing.division ? sharing.division->neighbours : nullptr), halo_(halo) {
    for (const Summand& summand : summands)
        equations_.emplace_back(grid, summand, slab.value_or(Range{0, grid.nr()}), options,
                                sharing);
}

FourthOrder::~FourthOrder() = default;

bool FourthOrder::take_source(const Source& f, const BoundaryValues& values, bool) {
    bool finite = true;
    for (Equation& equation : equations_) {
        Passes& passes = equation.passes;
        SideValues& terms = equation.side_terms;
        passes.load(values);
        passes.prepare_source(f.view, f.first_i);
        if (neighbours_ != nullptr)
            neighbours_->sum(passes.traces().data(), std::ssize(passes.traces()));
        passes.side_terms(equation.scale, std::sqrt(equation.scheme->equations.screening_squared),
                          terms);
        const BoundaryValues as_data{.inner = terms.inner,
                                     .outer = terms.outer,
                                     .bottom = terms.bottom,
                                     .top = terms.top,
                                     .applied_field =
                                         values.applied_field * equation.scheme->z.step};
        finite = equation.pipeline->take_source(passes.owned(), as_data, false) && finite;
    }
    return finite;
}

bool FourthOrder::give_solution(const Patch<double>& phi, const FieldViews* field, Report& report) {
    Passes& sum = equations_.front().passes;
    const bool is_direct = field == nullptr && equations_.size() == 1 && halo_ == nullptr &&
                           sum.can_be_solved_into(phi.view);
    bool finite = true;
    for (Equation& equation : equations_) {
        finite = equation.pipeline->give_solution(is_direct ? phi : equation.passes.owned(),
                                                  nullptr, report) &&
                 finite;
        if (&equation.passes != &sum)
            sum.add(equation.passes);
    }
    const double step = equations_.front().scheme->z.step;
    report.source_offset = report.source_offset / step / step;

    if (is_direct) {
        sum.complete(phi.view);
        return finite;
    }
    if (halo_ != nullptr)
        halo_->fetch(sum.held());
    sum.complete();
    double level = sum.level();
    if (neighbours_ != nullptr)
        neighbours_->sum(&level, 1);
    return sum.write(phi.view, field, -level) && finite;
}

} // namespace axipoisson::detail
