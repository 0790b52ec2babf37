#include "solve/corrector.hpp"

#include "corrections/green.hpp"
#include "solve/scan.hpp"

namespace axipoisson::detail {
namespace {

std::optional<Faces> faces_of(const Plan& plan, const Factors& factors, bool electrodes_fix_level,
                              InstructionSet set) {
    if (!plan.basis->has_grounded_faces() ||
        FaceNetwork(factors.equations, *plan.basis).size() == 0)
        return std::nullopt;
    return std::make_optional<Faces>(factors.equations, *plan.basis, factors.wall,
                                     factors.admittances.data(), electrodes_fix_level, set);
}

std::vector<Point> among_unknowns(const PointList& list, const Operator& equations) {
    std::vector<Point> points = list.points;
    for (Point& point : points)
        point = {point.i - equations.radial.unknowns.first,
                 point.j - equations.axial.unknowns.first};
    return points;
}

// A strip lies between its own kept row and that of the band before.
Range touched_by(const PointValues& points, Range slab) {
    return overlap_of({points.bands().first - 1, points.bands().end}, slab);
}

} // namespace

Corrector::Corrector(const Plan& plan, const Factors& factors, SurfaceCorrection* surface,
                     InstructionSet set)
    : plan_(plan), factors_(factors), surface_(surface),
      faces_(faces_of(plan, factors, surface != nullptr && surface->fixes_level(), set)),
      level_(factors.equations, *plan.basis, factors.wall, faces_ ? &*faces_ : nullptr) {
    if (faces_) {
        face_probes_ = face_sources_ = Site(plan, factors.filters, faces_->points());
        if (responds())
            later_face_sources_ = face_sources_;
        for (Row* row : {&last_modes_, &wall_sources_, &all_wall_sources_})
            *row = Row(plan.basis->size());
    }
    if (surface == nullptr)
        return;
    surface_sources_ =
        Site(plan, factors.filters, among_unknowns(surface->sources(), plan.equations));
    known_values_ = PointValues(plan.bands, among_unknowns(surface->charged(), plan.equations));
    known_.resize(surface->charged().size());
    if (!responds())
        return;
    surface_probes_ =
        Site(plan, factors.filters, among_unknowns(surface->probes(), plan.equations));
    potentials_.resize(surface->probes().size());
    responses_.resize(surface->sources().size());
    ModalGreensFunction green(factors.equations, *plan.basis, factors.admittances.data(), set,
                              faces_ ? &*faces_ : nullptr, level_.false_ground());
    surface->factor(green);
}

void Corrector::add_known_sources(Term& term) {
    if (surface_ == nullptr || !surface_->known_sources(known_))
        return;
    for (Index k = 0; k < std::ssize(known_); ++k)
        known_values_[k] = known_[k];
    term.add(known_values_);
}

bool Corrector::correct(Term& term, const Strips::Source& f, const Tails& tails, Offsets& offsets,
                        Workspace& work) {
    if (faces_) {
        faces_->start();
        all_wall_sources_.clear();
        if (!free_the_faces(term, &f, &tails, face_sources_, term, work))
            return false;
    }
    if (!responds())
        return true;
    if (!charge_the_surface(term, f, offsets, work))
        return false;
    if (!faces_)
        return true;
    // Only the part of the solution that the surface has added still has grounded faces.
    Term increment{&factors_.filters, &work.increment};
    increment.add(surface_sources_.values);
    return free_the_faces(increment, nullptr, nullptr, later_face_sources_, term, work);
}

// Transforms the kept rows around the site back, in the increment's table.
void Corrector::probe(const Term& term, const Strips::Source* f, Site& site,
                      Workspace& work) const {
    Term transformed = term;
    transformed.kept = &work.increment;
    transformed.crossed = work.crossed_for(plan_);
    for_each_member(plan_.slab_count(), [&](Index slab) {
        const Range bands = touched_by(site.values, plan_.slab(slab));
        const Rows from = plan_.kept_rows(*term.kept, bands),
                   to = plan_.kept_rows(work.increment, bands);
        for (Index row = 0; from.first != to.first && row < to.count; ++row)
            std::copy_n(from[row], plan_.basis->size(), to[row]);
        plan_.basis->synthesize(to, work.threads[slab].transform);
        plan_.strips.cross(bands, transformed);
        plan_.strips.probe(bands, f, site.windows, transformed, site.values,
                           work.threads[slab].strips);
    });
}

// Leaves the modes of the sources' own solution in the increment's table.
bool Corrector::add(Site& sources, const double* wall_sources, Term& term, Workspace& work) const {
    const Index modes = plan_.basis->size();
    Term increment{&factors_.filters, &work.increment};
    increment.add(sources.values);
    for_each_member(plan_.slab_count(), [&](Index slab) {
        const Range bands = plan_.slab(slab);
        plan_.strips.reduce(bands, sources.windows, increment, work.threads[slab].strips);
        plan_.basis->analyze(plan_.kept_rows(work.increment, touched_by(sources.values, bands)),
                             work.threads[slab].transform);
        if (wall_sources != nullptr && bands.end == plan_.bands.count())
            plan_.loops.add(modes, wall_sources, plan_.last_row(work.increment));
        factors_.sweep->eliminate(slab, work.increment);
    });
    if (!scan(plan_, *factors_.sweep, work.increment))
        return false;
    for_each_member(plan_.slab_count(), [&](Index slab) {
        factors_.sweep->substitute(slab, work.increment);
        const Rows from = plan_.kept_rows(work.increment, plan_.slab(slab));
        const Rows to = plan_.kept_rows(*term.kept, plan_.slab(slab));
        for (Index row = 0; row < to.count; ++row)
            plan_.loops.add(modes, from[row], to[row]);
    });
    term.add(sources.values);
    return true;
}

bool Corrector::free_the_faces(const Term& uncorrected, const Strips::Source* f, const Tails* tails,
                               Site& sources, Term& term, Workspace& work) {
    const Index modes = plan_.basis->size();
    std::copy_n(plan_.last_row(*uncorrected.kept), modes, last_modes_.data());
    probe(uncorrected, f, face_probes_, work);
    wall_sources_.clear();
    faces_->respond(face_probes_.values, last_modes_.data(), tails, sources.values,
                    wall_sources_.data());
    plan_.loops.add(modes, wall_sources_.data(), all_wall_sources_.data());
    return add(sources, wall_sources_.data(), term, work);
}

bool Corrector::charge_the_surface(Term& term, const Strips::Source& f, Offsets& offsets,
                                   Workspace& work) {
    const Range rows = plan_.equations.radial.unknowns, columns = plan_.equations.axial.unknowns;
    probe(term, &f, surface_probes_, work);
    for (Index k = 0; k < std::ssize(potentials_); ++k) {
        const Point point = surface_->probes().points[k];
        potentials_[k] = surface_probes_.values[k] + (offsets.along_r[point.i - rows.first] +
                                                      offsets.along_z[point.j - columns.first]);
    }
    const FalseGround* const ground = level_.false_ground();
    const double level = ground != nullptr ? level_.of(plan_.last_row(*term.kept)) : 0;
    if (!surface_->respond(potentials_, level, responses_, ground_source_))
        return false;
    for (Index k = 0; k < std::ssize(responses_); ++k)
        surface_sources_.values[k] = responses_[k];
    for (Index i = rows.first; ground != nullptr && i < rows.end; ++i)
        offsets.along_r[i - rows.first] += ground_source_ * ground->response[i];
    return add(surface_sources_, nullptr, term, work);
}

// The wall's admittance lets that through, less the sources that stand for the faces outside.
void Corrector::outflow(const double* last_modes, double* modes) const {
    const AxialBasis& basis = *plan_.basis;
    plan_.loops.product(basis.size(), 1, factors_.admittances.data(), last_modes, 1, modes);
    for (Index mode = 0; faces_ && mode < basis.size(); ++mode)
        modes[mode] -= all_wall_sources_[mode] / basis.norm(mode);
}

} // namespace axipoisson::detail
