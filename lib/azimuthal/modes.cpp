#include "azimuthal/modes.hpp"

#include "fourth_order/fourth_order.hpp"
#include "support/interrupt.hpp"

#include <cmath>
#include <numbers>

namespace axipoisson::detail {
namespace {

// An odd number of cache lines, as in a Table.
Index row_stride(Index nz) {
    return whole_lines(nz) | line_length;
}

// Row i at all angles.
template <class T> View<T> ring_of(View3d<T> array, Index i) {
    return {&array(0, i, 0), array.n_theta(), array.nz(), array.stride_theta(), array.stride_z()};
}

std::shared_ptr<const AxialBasis> shared_basis(const Problem& problem, const Operator& equations,
                                               const Options& options) {
    std::optional<Scheme> scheme;
    if (problem.order == 4)
        scheme.emplace(problem.grid, problem.boundaries, problem.screening, 0);
    const Operator& solved = scheme ? scheme->equations : equations;
    return solved.has_unknowns()
               ? std::make_shared<AxialBasis>(solved.axial, solved.on_nodes, options)
               : nullptr;
}

} // namespace

SpectralValues::SpectralValues(Index n_theta, const Grid& grid, Index interface_points)
    : inner(n_theta, grid.nz()), outer(n_theta, grid.nz()), bottom(n_theta, grid.nr()),
      top(n_theta, grid.nr()), surface_charge(n_theta, interface_points) {}

BoundaryValues SpectralValues::operator[](Index place) const {
    return {inner[place],
            outer[place],
            bottom[place],
            top[place],
            place == 0 ? electrodes : std::span<const double>{},
            place == 0 ? applied_field : 0,
            surface_charge[place]};
}

double Modes::wavenumber(Index m, Index n_theta, Azimuthal azimuthal) {
    const double half_step = std::numbers::pi / static_cast<double>(n_theta),
                 whole = static_cast<double>(m);
    return azimuthal == Azimuthal::spectral ? whole : std::sin(whole * half_step) / half_step;
}

Modes::Modes(const Problem& problem, const Survey* survey, const std::vector<Summand>& equations,
             Index n_theta, Azimuthal azimuthal, const Options& options)
    : grid_(problem.grid), n_theta_(n_theta), azimuthal_(azimuthal),
      transform_(n_theta, grid_.nr(), grid_.nz(), options),
      planes_(n_theta, grid_.nr() * row_stride(grid_.nz())),
      spectrum_(planes_[0], n_theta, grid_.nr(), grid_.nz(), planes_.stride(),
                row_stride(grid_.nz()), 1),
      on_metal_(n_theta, survey != nullptr ? survey->surface.size() : 0),
      on_dielectrics_(n_theta, survey != nullptr ? survey->interface.size() : 0) {
    Options one_thread = options;
    one_thread.threads = 1;
    const auto basis = shared_basis(problem, *equations.front().equations, options);
    std::vector<Sharing> shared;
    for (Index thread = 0; thread < std::min<Index>(options.threads, std::ssize(equations));
         ++thread) {
        shared.push_back({basis, std::make_shared<Workspace>()});
        workspaces_.push_back(transform_.make_workspace());
    }
    for (const Summand& summand : equations) {
        poll_interrupt();
        const Sharing& sharing = shared[modes_.size() % shared.size()];
        Mode& mode = modes_.emplace_back();
        if (survey != nullptr)
            mode.bodies = std::make_unique<Capacitance>(*survey, problem, *summand.equations,
                                                        options.instruction_set);
        if (problem.order == 4)
            mode.method =
                std::make_unique<FourthOrder>(grid_, std::vector{summand}, one_thread, sharing);
        else
            mode.method = std::make_unique<Pipeline>(std::vector{summand}, mode.bodies.get(),
                                                     one_thread, sharing);
    }
}

void Modes::analyze(SpectralValues& values) {
    for (DataSpectrum* data :
         {&values.inner, &values.outer, &values.bottom, &values.top, &values.surface_charge})
        data->analyze(transform_, workspaces_.front());
}

bool Modes::take_source(View3d<const double> f) {
    std::atomic<bool> finite = true;
    for_each_member(thread_count(), [&](Index thread) {
        const Range rows = Range{0, f.nr()}.piece(thread, thread_count());
        for (Index i = rows.first; i < rows.end; ++i)
            if (!transform_.analyze(ring_of(f, i), ring_of(spectrum_, i), workspaces_[thread]))
                finite = false;
    });
    return finite;
}

bool Modes::give_solution(const SpectralValues& values, View3d<double> phi,
                          const FieldViews3d* field, Report& report) {
    std::atomic<bool> finite = true;
    for_each_member(thread_count(), [&](Index thread) {
        Report of_a_wave;
        for (Index m = thread; m < std::ssize(modes_); m += thread_count()) {
            const Index sine = (n_theta_ - m) % n_theta_;
            if (!solve_plane(m, values[m], field, m == 0 ? report : of_a_wave) ||
                (sine != m && !solve_plane(sine, values[sine], field, of_a_wave)))
                finite = false;
            if (field != nullptr)
                differentiate(m, *field);
        }
    });
    if (!finite)
        return false;
    for_each_member(thread_count(), [&](Index thread) {
        const OverflowWatch watch;
        synthesize(spectrum_, phi, thread);
        if (field != nullptr)
            for (const View3d<double>& component : {field->er, field->ez, field->etheta})
                synthesize(component, component, thread);
        if (watch.saw_overflow())
            finite = false;
    });
    if (field != nullptr)
        for (const View<double>& rows : {on_metal_.view, on_dielectrics_.view})
            transform_.synthesize(rows, rows, workspaces_.front());
    return finite;
}

// The field's coefficients wait in the caller's arrays for the transform back.
bool Modes::solve_plane(Index place, const BoundaryValues& values, const FieldViews3d* field,
                        Report& report) {
    const Mode& mode = modes_[std::min(place, n_theta_ - place)];
    const Patch<double> plane{spectrum_.plane(place)};
    if (!mode.method->take_source(plane, values, field != nullptr))
        return false;
    if (field == nullptr)
        return mode.method->give_solution(plane, nullptr, report);
    const FieldViews views{field->er.plane(place), field->ez.plane(place)};
    const bool finite = mode.method->give_solution(plane, &views, report);
    if (mode.bodies) {
        const std::span<const double> metal = mode.bodies->surface_field(),
                                      interface = mode.bodies->interface_field();
        std::copy(metal.begin(), metal.end(), on_metal_.table[place]);
        std::copy(interface.begin(), interface.end(), on_dielectrics_.table[place]);
    }
    return finite;
}

// phi = a cos(m theta) + b sin(m theta) has the field (m / r) (a sin - b cos), which differences
// take half a step further on. On the axis, phi / r is minus the radial field.
void Modes::differentiate(Index m, const FieldViews3d& field) const {
    const Index sine = (n_theta_ - m) % n_theta_;
    const double lead =
        azimuthal_ == Azimuthal::spectral
            ? 0
            : std::numbers::pi * static_cast<double>(m) / static_cast<double>(n_theta_);
    for (Index i = 0; i < grid_.nr(); ++i) {
        const bool on_axis = grid_.r(i) == 0;
        const View3d<double>& from = on_axis ? field.er : spectrum_;
        const double factor = wavenumber(m, n_theta_, azimuthal_) * (on_axis ? -1 : 1 / grid_.r(i));
        const double straight = factor * std::cos(lead), turned = factor * std::sin(lead);
        const View<double> a = from.plane(m), b = from.plane(sine);
        const View<double> of_cosine = field.etheta.plane(m), of_sine = field.etheta.plane(sine);
        for (Index j = 0; sine == m && j < grid_.nz(); ++j)
            of_cosine(i, j) = turned * a(i, j);
        for (Index j = 0; sine != m && j < grid_.nz(); ++j) {
            of_cosine(i, j) = turned * a(i, j) - straight * b(i, j);
            of_sine(i, j) = straight * a(i, j) + turned * b(i, j);
        }
    }
}

void Modes::synthesize(View3d<const double> spectrum, View3d<double> values, Index thread) {
    const Range rows = Range{0, values.nr()}.piece(thread, thread_count());
    for (Index i = rows.first; i < rows.end; ++i)
        transform_.synthesize(ring_of(spectrum, i), ring_of(values, i), workspaces_[thread]);
}

} // namespace axipoisson::detail
