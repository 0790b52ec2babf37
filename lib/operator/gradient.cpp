#include "operator/gradient.hpp"

#include <array>

namespace axipoisson::detail {
namespace {

template <class T> Patch<T> transposed(const Patch<T>& patch) {
    const View<T>& view = patch.view;
    return {{view.data(), view.nz(), view.nr(), view.stride_z(), view.stride_r()},
            patch.first_j,
            patch.first_i};
}

// Sets to(k, line) = factors[k] (phi(k - 1, line) - phi(k, line)), in the order of the memory.
void differences(const Loops& loops, const Sequence& factors, const Patch<const double>& phi,
                 const Patch<double>& to, Range faces, Range lines) {
    if (faces.size() <= 0 || lines.size() <= 0)
        return;
    if (phi.view.stride_z() == 1 && to.view.stride_z() == 1) {
        for (Index k = faces.first; k < faces.end; ++k)
            loops.scaled_difference(lines.size(), factors[k], &phi(k - 1, lines.first),
                                    &phi(k, lines.first), &to(k, lines.first));
    } else if (phi.view.stride_r() == 1 && to.view.stride_r() == 1) {
        for (Index line = lines.first; line < lines.end; ++line)
            loops.weighted_difference(faces.size(), factors.from(faces.first),
                                      &phi(faces.first - 1, line), &phi(faces.first, line),
                                      &to(faces.first, line));
    } else {
        for_each_point(to, faces, lines, [&](Index k, Index line) {
            to(k, line) = factors[k] * (phi(k - 1, line) - phi(k, line));
        });
    }
}

Range faces_between(Range points) {
    return {points.first + 1, std::max(points.end, points.first + 1)};
}

// The differences along each of some lines of `phi`, which are its rows, and from each to the next
// one before `end`.
void both_differences(const Loops& loops, const Line& across, const Line& along,
                      const Patch<const double>& phi, const Patch<double>& to_across,
                      const Patch<double>& to_along, Range lines, Index end, Range places) {
    const bool contiguous =
        phi.view.stride_z() == 1 && to_across.view.stride_z() == 1 && to_along.view.stride_z() == 1;
    const Index last = std::min(lines.end, end - 1), first = places.first;
    Index line = lines.first;
    for (; contiguous && places.size() > 1 && line < last; ++line)
        loops.both_differences(places.size() - 1, across.inverse_distance[line + 1],
                               along.inverse_distance.from(first + 1), &phi(line, first),
                               &phi(line + 1, first), &to_across(line + 1, first),
                               &to_along(line, first + 1));
    differences(loops, across.inverse_distance, phi, to_across, {line + 1, last + 1}, places);
    differences(loops, along.inverse_distance, transposed(phi), transposed(to_along),
                faces_between(places), {line, lines.end});
}

// The parts of a range before and after another.
std::array<Range, 2> outside_of(Range whole, Range part) {
    return {overlap_of(whole, {whole.first, part.first}), overlap_of(whole, {part.end, whole.end})};
}

} // namespace

void Gradient::radial(const Patch<const double>& phi, const Patch<double>& er, Range faces,
                      Range columns) const {
    differences(loops_, equations_.radial.inverse_distance, phi, er, faces, columns);
}

void Gradient::axial(const Patch<const double>& phi, const Patch<double>& ez, Range rows,
                     Range faces) const {
    differences(loops_, equations_.axial.inverse_distance, transposed(phi), transposed(ez), faces,
                rows);
}

void Gradient::within(const Patch<const double>& phi, const FieldPatches& field, Range rows,
                      Index end_row, Range columns) const {
    const Line &r = equations_.radial, &z = equations_.axial;
    if (phi.goes_by_rows() || end_row > rows.end)
        both_differences(loops_, r, z, phi, field.er, field.ez, rows, end_row, columns);
    else
        both_differences(loops_, z, r, transposed(phi), transposed(field.ez), transposed(field.er),
                         columns, columns.end, rows);
}

void Gradient::beside_known_nodes(const Patch<const double>& phi, const FieldPatches& field) const {
    const Range rows = phi.rows(), columns = phi.columns();
    const Range unknown_rows = equations_.radial.unknowns;
    const Range unknown_columns = equations_.axial.unknowns;
    for (const Range faces : outside_of(faces_between(rows), faces_between(unknown_rows)))
        radial(phi, field.er, faces, columns);
    for (const Range known : outside_of(columns, unknown_columns))
        radial(phi, field.er, faces_between(rows), known);
    for (const Range faces : outside_of(faces_between(columns), faces_between(unknown_columns)))
        axial(phi, field.ez, rows, faces);
    for (const Range known : outside_of(rows, unknown_rows))
        axial(phi, field.ez, known, faces_between(columns));
}

} // namespace axipoisson::detail
