#include "fourth_order/passes.hpp"

#include "fourth_order/source.hpp"
#include "operator/side_lines.hpp"
#include "support/copy.hpp"
#include "support/floating_point.hpp"

#include <atomic>
#include <cmath>

namespace axipoisson::detail {
namespace {

Range rows_needed(const Scheme& scheme, const PointGradient& gradient, Range slab) {
    Range rows = Passes::owned_rows(scheme, slab);
    for (Index face = slab.first; face <= slab.end; ++face)
        if (const Range read = gradient.rows_read(face); read.size() > 0)
            rows = {std::min(rows.first, read.first), std::max(rows.end, read.end)};
    if (scheme.axis.present && rows.first == 0)
        rows.end = std::max(rows.end, Index{3});
    return rows;
}

// Calls make(i, row) for these rows of an array, through a table if they are not contiguous.
template <class Make>
void fill_rows(View<double> array, Range rows, Table& scratch, const Make& make) {
    const bool direct = array.stride_z() == 1;
    for (Index i = rows.first; i < rows.end; ++i)
        make(i, direct ? &array(i, 0) : scratch[i - rows.first]);
    if (!direct)
        copy_view({scratch[0], rows.size(), array.nz(), scratch.stride(), 1},
                  Patch<double>{array}.in_rows(rows).view);
}

} // namespace

// A whole cache line before each row holds the column of the bottom's data.
Passes::Passes(const Scheme& scheme, const Grid& grid, Range slab, const Options& options)
    : scheme_(scheme), kernels_(kernels_for<RowSumKernels>(options.instruction_set)),
      sides_(scheme), gradient_(scheme, kernels_), slab_(slab), owned_(owned_rows(scheme, slab)),
      held_(rows_needed(scheme, gradient_, slab)), data_(scheme.grid),
      table_(held_.size(), line_length + scheme.z.size + 1), work_{{table_[0] + line_length,
                                                                    held_.size(), scheme.z.size,
                                                                    table_.stride(), 1},
                                                                   held_.first,
                                                                   0},
      ones_(grid.nz(), 1.0) {
    for (Index thread = 0; thread < std::min<Index>(options.threads, slab.size()); ++thread)
        scratch_.push_back(make_pass_scratch(scheme));
    weigh_the_level(grid);
}

Range Passes::owned_rows(const Scheme& scheme, Range slab) {
    const Range given = scheme.r.given;
    return {slab.first == 0 ? 0 : given.first + slab.first,
            slab.end == given.size() ? scheme.r.size : given.first + slab.end};
}

Range Passes::held_rows(const Scheme& scheme, Range slab) {
    return rows_needed(
        scheme, PointGradient(scheme, kernels_for<RowSumKernels>(InstructionSet::baseline)), slab);
}

// In a closed box the potential has zero mean over the volumes. Inside a free wall it has zero mean
// over that wall.
void Passes::weigh_the_level(const Grid& grid) {
    const EvenLine& r = scheme_.r;
    const Operator& equations = scheme_.equations;
    if (!equations.has_constant_mode() || equations.screening_squared > 0 || r.azimuthal_mode > 0 ||
        r.low == Boundary::dirichlet || r.high == Boundary::dirichlet)
        return;
    // The pipeline has taken the mean over the whole cylinder.
    if (r.low == Boundary::free && r.high != Boundary::free)
        return;
    for (Index j = 0; j < grid.nz(); ++j)
        level_by_column_.push_back(grid.cell_height(j) / grid.length());
    level_by_row_.resize(r.size);
    if (r.high == Boundary::free) {
        const Formula wall = make_formula(r, {r.unknowns, 2.5, 6}, r.side(1), the_value);
        for (int term = 0; term < wall.terms; ++term)
            level_by_row_[wall.point[term]] += wall.weight[term];
        return;
    }
    const auto ring = [&](Index from, Index to) {
        return (r.face(to) - r.face(from)) * (r.face(to) + r.face(from));
    };
    for (Index i = 0; i < grid.nr(); ++i)
        level_by_row_[r.given.first + i] = ring(i, i + 1) / ring(0, grid.nr());
}

void Passes::load(const BoundaryValues& values) {
    for (const Side side : all_sides) {
        if (!scheme_.takes_data(side))
            continue;
        const EvenLine& along = scheme_.along(side);
        const Range given = along.given;
        const Profile& profile = on_side(values, side);
        std::vector<double>& data = on_side(data_, side);
        for (Index k = given.first; k < given.end; ++k)
            data[k] = profile[k - given.first];
        const bool continues = scheme_.equations.data_continue();
        std::fill(data.begin(), data.begin() + given.first, continues ? data[given.first] : 0);
        std::fill(data.begin() + given.end, data.end(), continues ? data[given.end - 1] : 0);
        if (along.on_nodes && along.low == Boundary::periodic)
            data.back() = data.front();
    }
}

void Passes::prepare_source(View<const double> f, Index first_row) {
    const Patch<const double> source{f, scheme_.r.given.first + first_row, scheme_.z.given.first};
    const Index threads = std::ssize(scratch_);
    for_each_member(threads, [&](Index thread) {
        smooth_source(scheme_, kernels_, source, owned_.piece(thread, threads), work_,
                      scratch_[thread]);
    });
    sides_.measure(source, owned_);
}

void Passes::add(const Passes& other) {
    for (Index i = owned_.first; i < owned_.end; ++i)
        kernels_.sum({2, {&work_(i, 0), &other.work_(i, 0)}, {1, 1}}, scheme_.z.size, &work_(i, 0));
}

bool Passes::can_be_solved_into(View<const double> phi) const {
    const EvenLine &r = scheme_.r, &z = scheme_.z;
    return phi.stride_z() == 1 && phi.nr() >= 3 && phi.nr() == r.given.size() &&
           r.low != Boundary::free && z.size == z.given.size() && level_by_row_.empty();
}

void Passes::complete(View<double> phi) const {
    remove_axis_defect({phi});
    write_dirichlet_nodes(scheme_.equations, data_, {phi});
}

void Passes::remove_axis_defect(const Patch<double>& u) const {
    if (const AxisDefect& axis = scheme_.axis; axis.present && u.first_i <= 0)
        kernels_.sum(
            {3, {&u(0, 0), &u(1, 0), &u(2, 0)}, {axis.remove[0], axis.remove[1], axis.remove[2]}},
            scheme_.z.size, &u(0, 0));
}

void Passes::complete() {
    const EvenLine& r = scheme_.r;
    remove_axis_defect(work_);
    for (const Side wall : both_walls) {
        const Index row = wall == Side::inner ? r.unknowns.first - 1 : r.unknowns.end;
        if (r.kind(outward_sign(wall)) == Boundary::dirichlet && held_.contains(row))
            std::copy(on_side(data_, wall).begin(), on_side(data_, wall).end(), &work_(row, 0));
    }
    const Range rows = overlap_of(held_, {0, r.size});
    for (Index i = rows.first; i < rows.end; ++i)
        complete_row(i);
}

void Passes::complete_row(Index i) {
    const EvenLine &r = scheme_.r, &z = scheme_.z;
    if (z.low == Boundary::dirichlet)
        work_(i, z.unknowns.first - 1) = data_.bottom[i];
    if (z.high == Boundary::dirichlet)
        work_(i, z.unknowns.end) = data_.top[i];
    if (z.high == Boundary::periodic)
        work_(i, z.unknowns.end) = work_(i, 0);
    if (r.on_axis && i < r.unknowns.first)
        std::fill_n(&work_(i, 0), z.size, 0.0);
}

double Passes::level() const {
    double level = 0;
    for (Index i = owned_.first; i < owned_.end && !level_by_row_.empty(); ++i) {
        double mean = 0;
        for (Index j = 0; level_by_row_[i] != 0 && j < scheme_.z.size; ++j)
            mean += level_by_column_[j] * work_(i, j);
        level += level_by_row_[i] * mean;
    }
    return level;
}

bool Passes::write(View<double> phi, const FieldViews* field, double raised) {
    std::atomic<bool> finite = std::isfinite(raised);
    const Index threads = std::ssize(scratch_);
    for_each_member(threads, [&](Index thread) {
        const OverflowWatch watch;
        const Range rows = Range{0, slab_.size()}.piece(thread, threads);
        for (Index first = rows.first; first < rows.end; first += block_rows)
            write_rows({first, std::min(first + block_rows, rows.end)}, phi, field, raised,
                       scratch_[thread]);
        if (watch.saw_overflow())
            finite = false;
    });
    return finite;
}

// The rows are counted from the slab's first.
void Passes::write_rows(Range rows, View<double> phi, const FieldViews* field, double raised,
                        Table& scratch) const {
    const Patch<const double> u{work_.view, work_.first_i, 0};
    const Index offset = scheme_.r.given.first + slab_.first;
    fill_rows(phi, rows, scratch, [&](Index i, double* row) {
        kernels_.sum({raised != 0 ? 2 : 1,
                      {&u(offset + i, scheme_.z.given.first), ones_.data()},
                      {1, raised}},
                     phi.nz(), row);
    });
    if (field == nullptr)
        return;
    fill_rows(field->ez, rows, scratch,
              [&](Index i, double* row) { gradient_.axial(u, data_, offset + i, row); });
    const Range faces{rows.first, rows.end + (rows.end == slab_.size() ? 1 : 0)};
    fill_rows(field->er, faces, scratch,
              [&](Index i, double* row) { gradient_.radial(u, data_, slab_.first + i, row); });
}

} // namespace axipoisson::detail
