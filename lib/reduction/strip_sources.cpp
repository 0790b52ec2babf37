// The sources that the passes do not read themselves: the kept rows' own, and all other than f.
#include "reduction/strips.hpp"

#include <algorithm>

namespace axipoisson::detail {
namespace {

// From sources in a strip's rows to those of its components.
Components projected(const StripPass& pass, const double* sources) {
    Components sum{};
    for (Index row = 0; row < pass.rows; ++row)
        for (Index k = 0; k < strip_rows; ++k)
            sum.values[k] += pass.basis->shapes[row].values[k] * sources[row];
    return sum;
}

void add_source(const StripTerm& term, Index column, double factor, const Components& source) {
    const Index block = column / block_columns;
    if (term.primed[block] == 0)
        std::fill_n(term.components + block * block_columns, block_columns, Components{});
    term.primed[block] = 1;
    for (Index k = 0; k < strip_rows; ++k)
        term.components[column].values[k] += factor * source.values[k];
}

} // namespace

// Puts the sources other than f into the components.
void Strips::prime(Index band, const StripPass& pass, std::span<const Term> terms,
                   Range columns) const {
    for (Index t = 0; t < pass.term_count; ++t) {
        const Term& term = terms[t];
        if (term.separable != nullptr) {
            const double* along_r = &term.separable->along_r[bands_[band].first];
            const Components source = projected(pass, along_r);
            if (any_nonzero(along_r, pass.rows))
                for (Index j = columns.first; j < columns.end; ++j)
                    add_source(pass.terms[t], j, term.separable->along_z[first_column_ + j],
                               source);
        }
        for (const PointValues* sources :
             std::span(term.point_sources).first(term.point_source_count)) {
            const std::span<const Index> places = sources->columns(band);
            for (Index k = 0; k < std::ssize(places); ++k)
                if (columns.contains(places[k]))
                    add_source(
                        pass.terms[t], places[k], 1,
                        projected(pass, sources->values(band) + k * PointValues::per_column));
        }
    }
}

void Strips::add_other_sources(Index band, const Term& term) const {
    double* const row = kept_row(term, band);
    if (term.separable != nullptr)
        if (const double factor = term.separable->along_r[bands_[band].kept()]; factor != 0)
            for (Index j = 0; j < matrix_.size; ++j)
                row[j] += factor * term.separable->along_z[first_column_ + j];
    for (const PointValues* sources :
         std::span(term.point_sources).first(term.point_source_count)) {
        const std::span<const Index> columns = sources->columns(band);
        for (Index k = 0; k < std::ssize(columns); ++k)
            row[columns[k]] += sources->values(band)[k * PointValues::per_column + strip_rows];
    }
}

void Strips::read_kept_row(Index band, const Source& f, const Term& term, Range columns,
                           double* row) const {
    const Index i = bands_[band].kept();
    if (f.rows().contains(i))
        loops_.product(columns.size(), term.scale * radial_.measure[i],
                       matrix_.measure.data() + columns.first, &f(i, columns.first),
                       f.view.stride_z(), row + columns.first);
    else
        std::fill_n(row + columns.first, columns.size(), 0.0);
}

// The cross term acts on what the strips hand on, so the kept rows' own sources come after it.
void Strips::add_own_sources(Range bands, const Source* f, const Term& term,
                             StripWorkspace& work) const {
    double* const inflow = work.spare_row_.data();
    for (Index band = bands.first; band < bands.end; ++band) {
        double* const row = kept_row(term, band);
        if (cross_term_) {
            cross_term_->apply_to_sources(row, inflow);
            read_kept_row(band, f != nullptr ? *f : Source{{nullptr, 0, 0}}, term,
                          {0, matrix_.size}, row);
            loops_.add(matrix_.size, inflow, row);
        }
        add_other_sources(band, term);
    }
}

} // namespace axipoisson::detail
