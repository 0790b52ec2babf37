#include "bodies/capacitance.hpp"

#include "support/fail.hpp"
#include "support/interrupt.hpp"

#include <numbers>
#include <numeric>
#include <utility>

namespace axipoisson::detail {
namespace {

using Kind = Variable::Kind;

PointList points_of(const std::vector<std::pair<Point, Form>>& rows) {
    std::vector<Point> points;
    points.reserve(rows.size());
    for (const auto& [point, form] : rows)
        points.push_back(point);
    return PointList(std::move(points));
}

} // namespace

Capacitance::Capacitance(const Survey& survey, const Problem& problem, const Operator& equations,
                         InstructionSet set)
    : equations_(equations), set_(set),
      scale_(-problem.source_scale * equations.unit * equations.unit),
      repeats_column_(equations.on_nodes && survey.lattice.z.periodic),
      metal_runs_(survey.metal_runs), dielectric_runs_(survey.dielectric_runs),
      potentials_(problem.electrodes.size()), surface_field_(survey.surface.size()),
      interface_field_(survey.interface.size()) {
    for (const Dielectric& dielectric : problem.dielectrics)
        permittivities_.push_back(dielectric.permittivity());
    for (Index k = 0; k < std::ssize(problem.electrodes); ++k)
        if (problem.electrodes[k].is_floating() && equations.azimuthal_mode == 0)
            floating_.push_back(k);
    given_fluxes_.resize(floating_.size());
    for (const BodyRun& run : metal_runs_)
        for (Index j = run.columns.first; j < run.columns.end; ++j)
            metal_measure_ += equations.radial.measure[run.i] * equations.axial.measure[j];

    Links links(survey, equations, problem.source_scale);
    const Defects defects(links);
    compile(defects);
    for (Index piece = 0; piece < survey.surface.size(); ++piece) {
        poll_interrupt();
        on_metal_.append(field_on_metal(links, defects, piece), values_);
    }
    for (Index piece = 0; piece < survey.interface.size(); ++piece) {
        poll_interrupt();
        on_dielectrics_.append(field_on_dielectric(links, defects, piece), values_);
    }
    find_unheld_charges(survey);
}

void Capacitance::compile(const Defects& defects) {
    sources_ = points_of(defects.equations);
    charged_ = points_of(defects.charges);
    for (const auto& [point, form] : defects.equations) {
        conditions_.append(form, values_);
        unknown_slots_.push_back(values_.slot_of(Variable::at(Kind::response, point)));
        values_.slot_of(Variable::at(Kind::potential, point));
    }
    for (const Index electrode : floating_) {
        conditions_.append(defects.electrode_fluxes[electrode], values_);
        unknown_slots_.push_back(values_.slot_of({Kind::electrode, electrode}));
    }
    std::vector<Point> read;
    for (const Values::Slot& slot : values_.slots(Kind::potential))
        read.push_back(slot.variable.point());
    probes_ = PointList(std::move(read));
    for (const Point point : probes_.points)
        probe_slots_.push_back(values_.slot_of(Variable::at(Kind::potential, point)));

    for (const auto& [point, form] : defects.charges)
        charges_.append(form, values_);
    for (const Form& flux : defects.electrode_fluxes)
        fluxes_.append(flux, values_);
    potentials_without_field_ = values_.slots(Kind::potential).size();
    densities_without_field_ = values_.slots(Kind::density).size();
    excess_.append(defects.excess, values_);
    for (const FaceForm& face : defects.faces) {
        faces_.push_back({face.face, face.kept});
        face_values_.append(face.value, values_);
    }
}

// A charge is shared between the two points of its link, and a free side of cells has only one.
void Capacitance::find_unheld_charges(const Survey& survey) {
    for (Index k = 0; !equations_.on_nodes && k < survey.interface.size(); ++k)
        for (const Side side : all_sides) {
            const Piece& piece = survey.interface[k];
            const Direction direction = is_radial(side) ? Direction::r : Direction::z;
            const Ruler& ruler = survey.lattice[direction];
            const Index last = outward_sign(side) < 0 ? 0 : ruler.count - 1;
            if (survey.lattice.kind(side) == Boundary::free && !survey.is_bounded(piece.body) &&
                main_direction(piece.normal) == direction &&
                outward_sign(side) * (piece.place[direction] - ruler.place(last)) >
                    touching * ruler.volume(last).length())
                unheld_charges_.emplace_back(k, side);
        }
}

void Capacitance::evaluate_equations(std::span<double> residuals) const {
    for (Index row = 0; row < conditions_.size(); ++row)
        residuals[row] = conditions_.evaluate(row, values_);
}

// A column is what the conditions become if its unknown is 1, and all else zero.
void Capacitance::factor(GreensFunction& green) {
    const FalseGround* const ground = green.false_ground();
    has_false_ground_ = ground != nullptr;
    const Index count = conditions_.size();
    system_ = DenseSystem(count + (has_false_ground_ ? 1 : 0), set_);
    unknowns_.resize(system_.size());
    const auto set_column = [&](Index unknown, double at_ground) {
        set_unknown(unknown, 1);
        evaluate_equations(system_.column(unknown));
        set_unknown(unknown, 0);
        if (has_false_ground_)
            system_.column(unknown).back() = -at_ground;
    };
    for (Index unknown = sources_.size(); unknown < count; ++unknown)
        set_column(unknown, 0);
    if (sources_.size() > 0)
        green.evaluate(probes_, sources_, [&](Index source, std::span<const double> potentials) {
            for (Index k = 0; k < probes_.size(); ++k)
                values_[probe_slots_[k]] = potentials[k];
            set_column(source, has_false_ground_ ? ground->response[sources_.points[source].i] : 0);
        });
    if (has_false_ground_) {
        for (Index k = 0; k < probes_.size(); ++k)
            values_[probe_slots_[k]] = ground->response[probes_.points[k].i];
        evaluate_equations(system_.column(count));
        system_.column(count).back() = 1 / ground->conductance - ground->own_response;
    }
    if (!system_.factor())
        fail("the electrodes and dielectrics give a singular capacitance matrix on this grid; "
             "refine the grid");
}

void Capacitance::check(const Profile& surface_charge) const {
    for (const auto& [piece, side] : unheld_charges_)
        if (surface_charge[piece] != 0)
            fail("surface_charge is ", surface_charge[piece], " at point ", piece,
                 " of the interface, which lies between the free side ", name_of(side),
                 " and the centres next to it; move that side out by a cell");
}

void Capacitance::load(const BoundaryValues& values, const SideValues& data) {
    for (std::size_t k = 0; k < potentials_.size(); ++k)
        potentials_[k] = values.electrodes.empty() ? 0 : values.electrodes[k];
    for (std::size_t k = 0; k < floating_.size(); ++k)
        given_fluxes_[k] = std::exchange(potentials_[floating_[k]], 0.0) /
                           (2 * std::numbers::pi * equations_.unit);

    for (const auto& [variable, slot] : values_.slots(Kind::electrode))
        values_[slot] = potentials_[variable.a];
    for (const auto& [variable, slot] : values_.slots(Kind::datum))
        values_[slot] = on_side(data, static_cast<Side>(variable.a))[variable.b];
    const bool had_charge = std::exchange(has_charge_, !values.surface_charge.is_uniform() ||
                                                           values.surface_charge[0] != 0);
    if (had_charge || has_charge_)
        for (const auto& [variable, slot] : values_.slots(Kind::charge))
            values_[slot] = values.surface_charge[variable.a];
}

double Capacitance::excess_source(View<const double> f) const {
    double in_metal = 0;
    for (const BodyRun& run : metal_runs_)
        for (Index j = run.columns.first; j < run.columns.end; ++j)
            in_metal +=
                equations_.radial.measure[run.i] * equations_.axial.measure[j] * f(run.i, j);
    return std::accumulate(given_fluxes_.begin(), given_fluxes_.end(),
                           excess_.evaluate(0, values_)) -
           scale_ * in_metal;
}

void Capacitance::read_source(View<const double> f, double offset, bool for_field) {
    const std::span<const Values::Slot> read = values_.slots(Kind::density);
    for (const auto& [variable, slot] :
         read.first(for_field ? read.size() : densities_without_field_))
        values_[slot] = scale_ * f(variable.a, variable.b) + offset;
}

void Capacitance::weigh_source(View<double> source) const {
    for (const BodyRun& run : dielectric_runs_) {
        const double factor = 1 / permittivities_[run.body];
        for (Index j = run.columns.first; j < run.columns.end; ++j)
            source(run.i, j) *= factor;
    }
}

bool Capacitance::known_sources(std::span<double> sources) const {
    if (!has_charge_ && dielectric_runs_.empty())
        return false;
    for (Index k = 0; k < charges_.size(); ++k)
        sources[k] = charges_.evaluate(k, values_);
    return any_nonzero(sources.data(), charges_.size());
}

bool Capacitance::respond(std::span<const double> potentials, double level,
                          std::span<double> sources, double& ground_source) {
    const Index count = conditions_.size();
    for (Index k = 0; k < probes_.size(); ++k)
        values_[probe_slots_[k]] = potentials[k];
    for (Index k = 0; k < sources_.size(); ++k)
        set_unknown(k, 0);
    evaluate_equations(unknowns_);
    for (Index k = 0; k < count; ++k)
        unknowns_[k] =
            (k < sources_.size() ? 0 : given_fluxes_[k - sources_.size()]) - unknowns_[k];
    if (has_false_ground_)
        unknowns_.back() = level;
    system_.solve(unknowns_);

    for (Index k = 0; k < count; ++k) {
        set_unknown(k, unknowns_[k]);
        (k < sources_.size() ? sources[k] : potentials_[floating_[k - sources_.size()]]) =
            unknowns_[k];
    }
    ground_source = has_false_ground_ ? unknowns_.back() : 0;
    return std::all_of(unknowns_.begin(), unknowns_.end(),
                       [](double value) { return std::isfinite(value); });
}

void Capacitance::finish(View<double> phi, const FieldViews* field, Report& report) {
    const std::span<const Values::Slot> read = values_.slots(Kind::potential);
    for (const auto& [variable, slot] :
         read.first(field != nullptr ? read.size() : potentials_without_field_))
        values_[slot] = phi(variable.a, variable.b);
    report.electrode_fluxes = report.electrode_potentials = ElectrodeFluxes(potentials_.size());
    for (Index k = 0; k < fluxes_.size(); ++k) {
        report.electrode_fluxes[k] =
            2 * std::numbers::pi * equations_.unit * fluxes_.evaluate(k, values_);
        report.electrode_potentials[k] = potentials_[k];
    }
    for (const BodyRun& run : metal_runs_) {
        for (Index j = run.columns.first; j < run.columns.end; ++j)
            phi(run.i, j) = potentials_[run.body];
        if (repeats_column_ && run.columns.first == 0)
            phi(run.i, phi.nz() - 1) = potentials_[run.body];
    }
    if (field == nullptr)
        return;
    write_field(*field);
    for (Index k = 0; k < on_metal_.size(); ++k)
        surface_field_[k] = on_metal_.evaluate(k, values_);
    for (Index k = 0; k < on_dielectrics_.size(); ++k)
        interface_field_[k] = on_dielectrics_.evaluate(k, values_);
}

void Capacitance::write_field(const FieldViews& field) {
    const View<double> er = field.er, ez = field.ez;
    const Index nz = equations_.nz();
    // The link round periodic ends crosses the first face of cells too, and the last but one of
    // nodes.
    const bool is_periodic = equations_.kinds.top == Boundary::periodic;
    for (const BodyRun& run : metal_runs_) {
        for (Index j = run.columns.first; j < run.columns.end; ++j)
            er(run.i, j) = er(run.i + 1, j) = ez(run.i, j) = 0;
        ez(run.i, run.columns.end) = 0;
        if (is_periodic && run.columns.first == 0)
            ez(run.i, repeats_column_ ? nz - 1 : nz) = 0;
    }
    for (Index k = 0; k < std::ssize(faces_); ++k) {
        const auto [link, kept] = faces_[k];
        double& face =
            link.direction == Direction::r ? er(link.k, link.line) : ez(link.line, link.k);
        face = face_values_.evaluate(k, values_) + (kept != 0 ? kept * face : 0);
    }
    if (!is_periodic)
        return;
    for (Index i = 0; !repeats_column_ && i < equations_.nr(); ++i)
        ez(i, 0) = ez(i, nz);
    for (Index i = 0; repeats_column_ && i <= equations_.nr(); ++i)
        er(i, nz - 1) = er(i, 0);
    // Beside a surface, the side of periodic nodes takes the mean of the faces on either side of
    // it.
    for (const PointList* list : {&sources_, &charged_})
        for (const auto [i, j] : list->points)
            if (repeats_column_ && j == 0 && (list == &sources_ || has_charge_))
                ez(i, 0) = ez(i, nz) = 0.5 * (ez(i, 1) + ez(i, nz - 1));
    for (const BodyRun& run : metal_runs_)
        if (repeats_column_ && run.columns.first == 0)
            ez(run.i, 0) = ez(run.i, nz) = 0;
}

void Capacitance::raise_level(double constant, Report& report) {
    for (std::size_t k = 0; k < potentials_.size(); ++k)
        report.electrode_potentials[k] += constant;
}

} // namespace axipoisson::detail
