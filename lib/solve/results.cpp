// Writes the potential and the field.
#include "operator/side_lines.hpp"
#include "solve/pipeline.hpp"

namespace axipoisson::detail {

void Pipeline::note_last_row(const double* modes, bool for_field, Table& work) {
    if (level().is_displaced())
        displacement_ = level().of(modes);
    if (for_field && !equations_.on_nodes && equations_.kinds.outer == Boundary::free) {
        correctors_.front().outflow(modes, outflow_.data());
        plan_->basis->synthesize(one_row(outflow_.data()), work);
    }
}

// Where rows are contiguous, the field of each group of bands is taken while its potential is in
// cache. Contiguous columns are better read again, whole.
void Pipeline::fill_in(Index thread, const Patch<double>& phi, const FieldPatches* field) {
    const Range bands = plan_->bands.of_strips(thread),
                columns = overlap_of(equations_.axial.unknowns, phi.columns());
    const Patch<double> counted = plan_->counted(phi);
    const auto rows_of = [&](Range some) {
        const Range rows = plan_->bands.rows_of(some);
        const Index first = equations_.radial.unknowns.first;
        return overlap_of({first + rows.first, first + rows.end}, phi.rows());
    };
    const Range own = rows_of(bands);
    plan_->strips.cross(bands, terms_.front());
    const bool by_bands = field != nullptr && phi.goes_by_rows();
    const Index step = by_bands ? plan_->strips.group_size(source_, counted) : bands.size();
    for (Index end = bands.end; end > bands.first; end -= step) {
        const Range group{std::max(end - step, bands.first), end};
        plan_->strips.fill_in(group, source_, terms_, sides_->offsets, counted,
                              work_->threads[thread].strips);
        const Range rows = rows_of(group);
        if (field != nullptr && rows.size() > 0)
            gradient_.within(phi, *field, rows, own.end, columns);
    }
}

void Pipeline::write_known_nodes(const Patch<double>& phi) {
    write_dirichlet_nodes(equations_, data_, phi);
    if (!equations_.on_nodes || equations_.kinds.top != Boundary::periodic)
        return;
    const Index last = equations_.nz() - 1;
    if (!plan_ || plan_->cut == nullptr) {
        for_each_in_line(phi, Side::top, last, [&](Index i, double& value) { value = phi(i, 0); });
        return;
    }
    std::fill_n(shared_.begin(), equations_.nr(), 0.0);
    for_each_in_line(phi, Side::bottom, 0, [&](Index i, double value) { shared_[i] = value; });
    plan_->cut->along_z->sum(shared_.data(), equations_.nr());
    for_each_in_line(phi, Side::top, last, [&](Index i, double& value) { value = shared_[i]; });
}

void Pipeline::complete_field(const Patch<double>& phi, const FieldPatches& field) {
    for (Index thread = 1; plan_ && thread < plan_->slab_count(); ++thread) {
        const Index face = equations_.radial.unknowns.first +
                           plan_->bands[plan_->bands.of_strips(thread).first].first;
        if (face > phi.first_i)
            gradient_.radial(phi, field.er, {face, face + 1}, phi.columns());
    }
    gradient_.beside_known_nodes(phi, field);
    side_field_.read_potential(phi);
    if (!equations_.on_nodes)
        note_drops(phi);
    if (shares_side_field_)
        share_side_field();
    side_field_.write(data_, field);
}

// What flows through a free side, over the conductance of the link across it.
void Pipeline::note_drops(const Patch<const double>& phi) {
    const Line &radial = equations_.radial, &axial = equations_.axial;
    const Offsets& offsets = sides_->offsets;
    const Corrector& corrector = correctors_.front();
    const SideValues& outermost = side_field_.outermost;
    SideValues& drops = side_field_.drops;
    const Index hidden = -radial.unknowns.first;
    if (equations_.kinds.inner == Boundary::free && phi.first_i == 0) {
        const double* const before = (*terms_.front().kept)[plan_->bands.find(hidden - 1)];
        for (Index j = phi.first_j; j < phi.columns().end; ++j)
            drops.inner[j] = outermost.inner[j] - (offsets.along_r[hidden - 1] +
                                                   offsets.along_z[j] + before[j - phi.first_j]);
    }
    if (equations_.kinds.outer == Boundary::free && plan_->has_last_row()) {
        const double uniform = sides_->background().outflow() + corrector.ground_outflow();
        const double resistance = 1 / radial.conductance[equations_.nr()];
        for (Index j = 0; j < equations_.nz(); ++j)
            drops.outer[j] = resistance * (outflow_[j] + uniform);
    }
    for (const Side end : both_ends) {
        if (on_side(equations_.kinds, end) != Boundary::free)
            continue;
        const Index last = equations_.nz() - 1;
        const double ratio =
            end == Side::bottom
                ? axial.conductance_to_face_below(0) / axial.conductance[0]
                : axial.conductance_to_face_above(last) / axial.conductance[last + 1];
        for (Index i = 0; i < equations_.nr(); ++i) {
            const double face = corrector.face_potential(end, hidden + i) +
                                offsets.along_r[hidden + i] + sides_->background().on_face(end);
            on_side(drops, end)[i] = ratio * (on_side(outermost, end)[i] - face);
        }
    }
}

void Pipeline::share_side_field() {
    double* next = shared_.data();
    side_field_.for_each_shared(
        [&](std::vector<double>& line) { next = std::copy(line.begin(), line.end(), next); });
    if (next == shared_.data())
        return;
    sum_over_processes(shared_.data(), next - shared_.data());
    next = shared_.data();
    side_field_.for_each_shared([&](std::vector<double>& line) {
        std::copy_n(next, line.size(), line.begin());
        next += line.size();
    });
}

} // namespace axipoisson::detail
