// Strips solved for a few numbers: around the points of a correction, or for an integral.
#include "reduction/strips.hpp"

#include <algorithm>

namespace axipoisson::detail {
namespace {

double value_in_row(const StripPass& pass, Index row, const Components& components) {
    double sum = 0;
    for (Index k = 0; k < strip_rows; ++k)
        sum += pass.result_basis->shapes[row].values[k] * components.values[k];
    return sum;
}

} // namespace

void Strips::reduce(Range bands, const Windows& windows, const Term& term,
                    StripWorkspace& work) const {
    for (Index band = bands.first; band < bands.end; ++band) {
        std::fill_n(kept_row(term, band), matrix_.size, 0.0);
        for (const Range columns : windows.of(band)) {
            const StripPass pass = describe(band, {&term, 1}, 0, work);
            start_up(band, pass, {&term, 1}, nullptr, false, columns);
            up_.filter_up(pass, no_rows, false, columns.first, columns.end);
            start_down(band, pass, {&term, 1}, columns);
            down_.hand_on(pass, columns.first, columns.end);
        }
    }
    add_own_sources(bands, nullptr, term, work);
}

// Leaves the solution's components in the workspace.
void Strips::solve_window(Index band, const StripPass& pass, const Term& term, const Source* f,
                          Range columns) const {
    start_up(band, pass, {&term, 1}, f, true, columns);
    up_.filter_up(pass, f != nullptr ? rows_from(*f, bands_[band].first) : no_rows, true,
                  columns.first, columns.end);
    start_down(band, pass, {&term, 1}, columns);
    down_.filter_down(pass, columns.first, columns.end);
}

void Strips::probe(Range bands, const Source* f, const Windows& windows, const Term& term,
                   PointValues& potentials, StripWorkspace& work) const {
    for (Index band = bands.first; band < bands.end; ++band) {
        const std::span<const Index> columns = potentials.columns(band);
        if (columns.empty())
            continue;
        const StripPass pass = describe(band, {&term, 1}, 0, work);
        for (const Range window : windows.of(band))
            solve_window(band, pass, term, f, window);
        for (Index k = 0; k < std::ssize(columns); ++k) {
            double* const values = potentials.values(band) + k * PointValues::per_column;
            for (Index row = 0; row < pass.rows; ++row)
                values[row] = value_in_row(pass, row, pass.terms->components[columns[k]]);
            values[strip_rows] = kept_row(term, band)[columns[k]];
        }
    }
}

double Strips::integral(Index band, const Term& term, StripWorkspace& work) const {
    const double* const measure = matrix_.measure.data();
    double sum = radial_.measure[bands_[band].kept()] *
                 loops_.dot(matrix_.size, measure, kept_row(term, band), 1);
    const StripPass pass = describe(band, {&term, 1}, 0, work);
    if (pass.rows == 0)
        return sum;
    solve_window(band, pass, term, nullptr, {0, matrix_.size});
    Components sums{};
    for (Index k = 0; k < strip_rows; ++k)
        sums.values[k] =
            loops_.dot(matrix_.size, measure, pass.terms->components->values + k, strip_rows);
    for (Index row = 0; row < pass.rows; ++row)
        sum += radial_.measure[bands_[band].first + row] * value_in_row(pass, row, sums);
    return sum;
}

} // namespace axipoisson::detail
