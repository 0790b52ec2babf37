#include "api/checked_pipeline.hpp"
#include "api/checks/arrays.hpp"
#include "api/checks/arrays3d.hpp"
#include "api/checks/values.hpp"
#include "support/exclusive_use.hpp"
#include "support/interrupt.hpp"

namespace axipoisson {
namespace detail {
namespace {

std::vector<Summand> equations_of_modes(Problem problem, Index n_theta, Azimuthal azimuthal,
                                        const Options& options) {
    if (n_theta < 1 || n_theta > max_angles)
        fail("n_theta is ", n_theta, ", but must be from 1 to ", max_angles);
    if (azimuthal != Azimuthal::spectral && azimuthal != Azimuthal::differences)
        fail("azimuthal is ", static_cast<int>(azimuthal), ", but must be spectral or differences");
    if (problem.azimuthal_mode != 0)
        fail("azimuthal_mode is ", problem.azimuthal_mode,
             ", but must be zero: a Solver3d solves all modes");
    const Coefficients term{problem.screening, problem.source_scale};
    std::vector<Summand> modes;
    for (Index m = 0; 2 * m <= n_theta; ++m) {
        poll_interrupt();
        problem.azimuthal_mode = Modes::wavenumber(m, n_theta, azimuthal);
        modes.push_back(summands_of(problem, {&term, 1}, options).front());
        if (m == 0)
            require_memory((1 + 0.5 * doubles_per_point(1, problem.order, options)) *
                           static_cast<double>(n_theta) *
                           static_cast<double>(modes.front().equations->radial.points.size()) *
                           static_cast<double>(whole_lines(problem.grid.nz())));
    }
    return modes;
}

} // namespace

/// The modes behind the checks of their arguments.
class CheckedModes {
  public:
    CheckedModes(const Problem& problem, Index angles, Azimuthal azimuthal, const Options& options)
        : grid(problem.grid), n_theta(angles), electrode_count_(std::ssize(problem.electrodes)) {
        const FloatingPointScope scope;
        equations_ = equations_of_modes(problem, n_theta, azimuthal, options);
        std::optional<Survey> survey;
        if (!problem.electrodes.empty() || !problem.dielectrics.empty()) {
            survey.emplace(problem);
            surface = survey->surface.as_surface();
            interface = survey->interface.as_surface();
        }
        values_ = std::make_unique<SpectralValues>(n_theta, grid, interface.size());
        modes_ = std::make_unique<Modes>(problem, survey ? &*survey : nullptr, equations_, n_theta,
                                         azimuthal, options);
    }

    Report solve(View3d<const double> f, View3d<double> phi, const FieldViews3d* field,
                 const BoundaryValues3d& values) {
        const ExclusiveUse use(busy_);
        const FloatingPointScope scope;
        check_arrays(grid, n_theta, f, phi, field);
        load(values);
        has_surface_fields_ = false;
        if (!modes_->take_source(f)) {
            check_finite(f);
            fail_for_overflow("phi");
        }
        Report report;
        if (!modes_->give_solution(*values_, phi, field, report))
            fail_for_overflow("phi");
        has_surface_fields_ = field != nullptr;
        return report;
    }

    View<const double> surface_field() const { return if_found(modes_->surface_field()); }
    View<const double> interface_field() const { return if_found(modes_->interface_field()); }

    Grid grid;
    Index n_theta;
    Surface surface, interface;

  private:
    View<const double> if_found(View<const double> field) const {
        return has_surface_fields_ ? field : View<const double>(nullptr, 0, 0);
    }

    void load(const BoundaryValues3d& given) {
        const Operator& mean = *equations_.front().equations;
        SpectralValues& values = *values_;
        for (const Side side : all_sides) {
            DataSpectrum& data = on_side(values, side);
            check_data(name_of(side), on_side(given, side), n_theta, data.length(),
                       grid.on_nodes() ? "node of that side" : "face of that side");
            data.load(on_side(given, side));
            for (Index k = 0; k < n_theta; ++k)
                check_side(grid, on_side(mean.kinds, side), side, data[k]);
        }
        check_data("surface_charge", given.surface_charge, n_theta, interface.size(),
                   "point of the solver's interface");
        values.surface_charge.load(given.surface_charge);
        for (Index k = 0; modes_->bodies() != nullptr && k < n_theta; ++k)
            modes_->bodies()->check(values.surface_charge[k]);
        values.electrodes = given.electrodes;
        values.applied_field = given.applied_field;
        modes_->analyze(values);
        check_values(grid, mean, {electrode_count_, interface.size()}, values[0]);
    }

    Index electrode_count_;
    std::vector<Summand> equations_;
    std::unique_ptr<SpectralValues> values_;
    std::unique_ptr<Modes> modes_;
    bool has_surface_fields_ = false;
    std::atomic<bool> busy_ = false;
};

} // namespace detail

Solver3d::Solver3d(const Problem& problem, Index n_theta, Azimuthal azimuthal, Options options)
    : modes_(std::make_unique<detail::CheckedModes>(problem, n_theta, azimuthal, options)) {}

Solver3d::Solver3d(Solver3d&&) noexcept = default;
Solver3d& Solver3d::operator=(Solver3d&&) noexcept = default;
Solver3d::~Solver3d() = default;

Report Solver3d::solve(View3d<const double> f, View3d<double> phi, const BoundaryValues3d& values) {
    return detail::alive(modes_).solve(f, phi, nullptr, values);
}

Report Solver3d::solve_field(View3d<const double> f, View3d<double> phi, View3d<double> er,
                             View3d<double> ez, View3d<double> etheta,
                             const BoundaryValues3d& values) {
    const detail::FieldViews3d field{er, ez, etheta};
    return detail::alive(modes_).solve(f, phi, &field, values);
}

const Grid& Solver3d::grid() const {
    return detail::alive(modes_).grid;
}

Index Solver3d::n_theta() const {
    return detail::alive(modes_).n_theta;
}

const Surface& Solver3d::surface() const {
    return detail::alive(modes_).surface;
}

const Surface& Solver3d::interface() const {
    return detail::alive(modes_).interface;
}

View<const double> Solver3d::surface_field() const {
    return detail::alive(modes_).surface_field();
}

View<const double> Solver3d::interface_field() const {
    return detail::alive(modes_).interface_field();
}

} // namespace axipoisson
