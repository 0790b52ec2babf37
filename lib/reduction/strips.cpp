#include "reduction/strips.hpp"

#include <algorithm>

namespace axipoisson::detail {
namespace {

constexpr Index largest_group = 4;

// The columns that each strip of a group takes in turn.
constexpr Index chunk_columns = 16 * block_columns;

constexpr Upcoming nothing{};

Index block_count(Index columns) {
    return (columns + block_columns - 1) / block_columns;
}

// What a pass in one direction along z will reach a little later. The processor's own prefetching
// serves only reads of contiguous rows.
Upcoming ahead_in(const Patch<const double>& patch, Index row, Index direction) {
    const StripRows<const double> rows = rows_from(patch, row);
    if (patch.goes_by_rows())
        return {rows.first, rows.stride_r, rows.stride_z,
                direction * 3 * block_columns * rows.stride_z};
    return {rows.first, rows.stride_z, rows.stride_z,
            direction * 2 * block_columns * rows.stride_z + strip_rows / 2 * rows.stride_r};
}

Components scaled(const Components& a, const Components& b) {
    Components product{};
    for (Index k = 0; k < strip_rows; ++k)
        product.values[k] = a.values[k] * b.values[k];
    return product;
}

} // namespace

// Each row of the components has a column to spare before the first block, and one after the last.
StripWorkspace::StripWorkspace(Index columns, Index terms, Index strips)
    : columns_(columns), terms_(terms), strips_(strips),
      components_(terms * strips, strip_rows * (block_count(columns) * block_columns + 2),
                  Table::Untouched{}),
      primed_(terms * strips * block_count(columns) + 2 * sizeof(Components)),
      descriptions_(terms * strips), spare_row_(columns), no_row_(columns) {}

Strips::Strips(const Bands& bands, const Operator& equations, const AxialMatrix& matrix,
               Index first_column, InstructionSet set)
    : bands_(bands), radial_(equations.radial.stencil()), matrix_(matrix),
      up_(kernels_for<UpKernels>(set)), down_(kernels_for<DownKernels>(set)),
      loops_(kernels_for<Loops>(set)), first_column_(first_column), first_(bands.of_strips().first),
      group_size_(std::clamp(bands.of_strips().size() / bands.slabs().count() / 4, Index{1},
                             largest_group)) {
    if (equations.order == 4)
        cross_term_.emplace(equations.combination, matrix, loops_);
}

void Strips::cross(Range bands, const Term& term) const {
    for (Index band = bands.first; cross_term_ && band < bands.end; ++band)
        cross_term_->apply_to_potentials(kept_row(term, band), (*term.crossed)[band - first_]);
}

StripPass Strips::describe(Index band, std::span<const Term> terms, Index place,
                           StripWorkspace& work) const {
    const Index count = std::ssize(terms), rows = bands_[band].strip().size();
    StripTerm* const first = &work.descriptions_[place * count];
    for (Index k = 0; k < count && rows > 0; ++k) {
        const Term& term = terms[k];
        const Index slot = place * count + k;
        Table& beside = term.crossed != nullptr ? *term.crossed : *term.kept;
        first[k] = {term.filters->blocks(band),
                    term.filters->inverse_pivots(band),
                    term.scale,
                    reinterpret_cast<Components*>(work.components_[slot]) + 1,
                    &work.primed_[sizeof(Components) + slot * block_count(matrix_.size)],
                    band > 0 ? beside[band - 1 - first_] : work.no_row_.data(),
                    beside[band - first_]};
    }
    // A source that was not finite has left its trace there.
    if (band == 0)
        work.no_row_.clear();
    return {&bands_.basis(band),
            &bands_.result_basis(band),
            rows,
            matrix_.link.data(),
            matrix_.weight.data(),
            matrix_.measure.data(),
            first,
            count,
            nothing};
}

void Strips::start_from_zero(Index band, const StripPass& pass, std::span<const Term> terms,
                             Range columns) const {
    for (const StripTerm& term : std::span(pass.terms, pass.term_count))
        term.components[columns.first - 1] = {};
    prime(band, pass, terms, columns);
}

// Round a ring, each filter starts from where it ends. A first turn over the last columns finds
// that.
void Strips::start_up(Index band, const StripPass& pass, std::span<const Term> terms,
                      const Source* f, bool with_kept_rows, Range columns) const {
    if (!is_whole_ring(columns)) {
        start_from_zero(band, pass, terms, columns);
        for (Index t = 0; t < pass.term_count; ++t)
            if (terms[t].carries != nullptr)
                pass.terms[t].components[-1] = terms[t].carries->upward(band);
        return;
    }
    Index reach = 0;
    for (const Term& term : terms)
        reach = std::max(reach, term.filters->reach(band));
    const Index first = std::max(Index{0}, columns.end / block_columns * block_columns - reach);
    start_from_zero(band, pass, terms, {first, columns.end});
    up_.filter_up(pass, f != nullptr ? rows_from(*f, bands_[band].first) : no_rows, with_kept_rows,
                  first, columns.end);
    for (Index t = 0; t < pass.term_count; ++t)
        pass.terms[t].components[-1] =
            scaled(terms[t].filters->turns(band), pass.terms[t].components[columns.end - 1]);
    prime(band, pass, terms, columns);
}

void Strips::start_down(Index band, const StripPass& pass, std::span<const Term> terms,
                        Range columns) const {
    for (Index t = 0; t < pass.term_count; ++t) {
        Components* const components = pass.terms[t].components;
        Components start =
            terms[t].carries != nullptr ? terms[t].carries->downward(band) : Components{};
        if (is_whole_ring(columns)) {
            const Filters& filters = *terms[t].filters;
            const Components inverse_pivots = *filters.inverse_pivots(band);
            for (Index j = std::min(filters.reach(band), columns.end) - 1; j >= 0; --j)
                for (Index k = 0; k < strip_rows; ++k)
                    start.values[k] = components[j].values[k] +
                                      inverse_pivots.values[k] * matrix_.link[0] * start.values[k];
            start = scaled(filters.turns(band), start);
        }
        components[columns.end] = start;
    }
}

// Calls visit(band, columns) while those columns of the band are in cache.
template <class Visit>
void Strips::filter_group_up(Range group, const Source& f, std::span<const Term> terms,
                             bool with_kept_rows, StripWorkspace& work, const Visit& visit) const {
    const Range row{0, matrix_.size};
    std::array<StripPass, largest_group> passes; // NOLINT(cppcoreguidelines-pro-type-member-init)
    for (Index band = group.first; band < group.end; ++band) {
        StripPass& pass = passes[band - group.first] =
            describe(band, terms, band - group.first, work);
        if (pass.rows > 0)
            start_up(band, pass, terms, &f, with_kept_rows, row);
        pass.upcoming = f.goes_by_rows() ? nothing : ahead_in(f, bands_[band].first, 1);
    }
    const Index chunk = f.goes_by_rows() ? row.end : chunk_columns;
    for (Index first = 0; first < row.end; first += chunk) {
        const Range columns{first, std::min(first + chunk, row.end)};
        for (Index band = group.first; band < group.end; ++band) {
            if (const StripPass& pass = passes[band - group.first]; pass.rows > 0)
                up_.filter_up(pass, rows_from(f, bands_[band].first), with_kept_rows, columns.first,
                              columns.end);
            visit(band, columns);
        }
    }
}

void Strips::find_carries(Range bands, const Source& f, std::span<const Term> terms,
                          bool with_kept_rows, StripWorkspace& work) const {
    for (Index band = bands.first; band < bands.end; ++band)
        for (const Term& term : terms) {
            const StripPass pass = describe(band, {&term, 1}, 0, work);
            const auto filter_up = [&](Range columns) {
                start_from_zero(band, pass, {&term, 1}, columns);
                up_.filter_up(pass, rows_from(f, bands_[band].first), with_kept_rows, columns.first,
                              columns.end);
            };
            Carries& carries = *term.carries;
            carries.upward(band) = carries.downward(band) = {};
            if (const Range edge = carries.upper_edge(band); edge.size() > 0) {
                filter_up(edge);
                carries.upward(band) = pass.terms->components[edge.end - 1];
            }
            if (const Range edge = carries.lower_edge(band); edge.size() > 0) {
                filter_up(edge);
                pass.terms->components[edge.end] = {};
                down_.filter_down(pass, 0, edge.end);
                carries.downward(band) = pass.terms->components[0];
            }
        }
}

void Strips::reduce(Range bands, const Source& f, std::span<const Term> terms,
                    StripWorkspace& work) const {
    const Source own = cross_term_ ? Source{{nullptr, 0, 0}} : f;
    const auto start_kept_row = [&](Index band, Range columns) {
        for (const Term& term : terms)
            read_kept_row(band, own, term, columns, kept_row(term, band));
    };
    const Index group_size = f.goes_by_rows() ? 1 : group_size_;
    for (Index first = bands.first; first < bands.end; first += group_size) {
        const Range group{first, std::min(first + group_size, bands.end)};
        filter_group_up(group, f, terms, false, work, start_kept_row);
        for (Index band = group.first; band < group.end; ++band) {
            const StripPass pass = describe(band, terms, band - group.first, work);
            if (pass.rows == 0)
                continue;
            start_down(band, pass, terms, {0, matrix_.size});
            down_.hand_on(pass, 0, matrix_.size);
        }
    }
    for (const Term& term : terms)
        add_own_sources(bands, &f, term, work);
}

void Strips::write_kept_row(Index band, std::span<const Term> terms, const Offsets& offsets,
                            const Patch<double>& phi, Range columns) const {
    const Index i = bands_[band].kept(), stride = phi.view.stride_z();
    double* const row = &phi(i, columns.first);
    loops_.shifted_sum(columns.size(), offsets.along_r[i],
                       offsets.along_z.data() + first_column_ + columns.first,
                       kept_row(terms.front(), band) + columns.first, row, stride);
    for (const Term& term : terms.subspan(1)) {
        const double* const values = kept_row(term, band) + columns.first;
        if (stride == 1)
            loops_.add(columns.size(), values, row);
        else
            for (Index j = 0; j < columns.size(); ++j)
                row[j * stride] += values[j];
    }
}

// It goes inward, since the outer rows of f are the likeliest to be in cache still.
void Strips::fill_in(Range bands, const Source& f, std::span<const Term> terms,
                     const Offsets& offsets, const Patch<double>& phi, StripWorkspace& work) const {
    const Index size = matrix_.size;
    const Index group_size = Strips::group_size(f, phi);
    const Index chunk = phi.goes_by_rows() ? block_count(size) * block_columns : chunk_columns;
    while (bands.first < bands.end && !phi.rows().contains(bands_[bands.first].first))
        ++bands.first;
    while (bands.first < bands.end && !phi.rows().contains(bands_[bands.end - 1].first))
        --bands.end;
    for (Index end = bands.end; end > bands.first; end -= group_size) {
        const Range group{std::max(end - group_size, bands.first), end};
        filter_group_up(group, f, terms, true, work, [](Index, Range) {});

        std::array<StripPass, largest_group>
            passes; // NOLINT(cppcoreguidelines-pro-type-member-init)
        for (Index band = group.first; band < group.end; ++band) {
            StripPass& pass = passes[band - group.first] =
                describe(band, terms, band - group.first, work);
            if (pass.rows > 0)
                start_down(band, pass, terms, {0, size});
            pass.upcoming = ahead_in(phi, bands_[band].first, -1);
        }
        for (Index first = (size - 1) / chunk * chunk; first >= 0; first -= chunk) {
            const Range columns{first, std::min(first + chunk, size)};
            for (Index band = group.first; band < group.end; ++band) {
                const Index i = bands_[band].first;
                if (const StripPass& pass = passes[band - group.first]; pass.rows > 0)
                    down_.expand(
                        pass, {offsets.along_r.data() + i, offsets.along_z.data() + first_column_},
                        rows_from(phi, i), columns.first, columns.end);
                write_kept_row(band, terms, offsets, phi, columns);
            }
        }
    }
}

} // namespace axipoisson::detail
