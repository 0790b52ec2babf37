#include "fourth_order/source.hpp"

#include "support/copy.hpp"

namespace axipoisson::detail {
namespace {

void apply_radial_mass(const Scheme& scheme, const RowSumKernels& kernels, Patch<const double> f,
                       Index i, double* to) {
    const Range rows = sources_of(scheme.r), columns = sources_of(scheme.z);
    const MassRow mass = scheme.mass_row(scheme.r, i);
    RowSum sum{};
    for (const auto& [row, weight] :
         {std::pair{mass.below, mass.from_below}, {i, mass.own()}, {mass.above, mass.from_above}})
        if (rows.contains(row)) {
            sum.row[sum.terms] = &f(row, columns.first);
            sum.weight[sum.terms++] = weight;
        }
    kernels.sum(sum, columns.size(), to + columns.first);
}

void apply_axial_mass(const Scheme& scheme, const RowSumKernels& kernels, const double* from,
                      double* to) {
    const Range columns = scheme.z.unknowns;
    if (const double* first = from + columns.first; columns.size() > 2)
        kernels.sum({3, {first, first + 1, first + 2}, {1.0 / 12, 10.0 / 12, 1.0 / 12}},
                    columns.size() - 2, to + columns.first + 1);
    for (const Index j : {columns.first, columns.end - 1}) {
        const MassRow mass = scheme.mass_row(scheme.z, j);
        to[j] = mass.from_below * from[mass.below] + mass.own() * from[j] +
                mass.from_above * from[mass.above];
    }
    std::fill(to, to + columns.first, 0.0);
    std::fill(to + columns.end, to + scheme.z.size, 0.0);
}

} // namespace

Table make_pass_scratch(const Scheme& scheme) {
    return {block_rows + 3, scheme.z.size + 1};
}

void smooth_source(const Scheme& scheme, const RowSumKernels& kernels, Patch<const double> f,
                   Range rows, Patch<double> to, Table& scratch) {
    // No other pass writes this row, so it stays zero outside the columns that have a source.
    double* between = scratch[block_rows + 2];
    for (Index first = rows.first; first < rows.end; first += block_rows) {
        const Range block{first, std::min(first + block_rows, rows.end)};
        const Range read = overlap_of({block.first - 1, block.end + 1}, sources_of(scheme.r));
        Patch<const double> source = f;
        if (f.view.stride_z() != 1 && read.size() > 0) {
            const View<double> rows_read(scratch[0], read.size(), f.view.nz(), scratch.stride(), 1);
            copy_view(f.in_rows(read).view, rows_read);
            source = {rows_read, read.first, f.first_j};
        }
        for (Index i = block.first; i < block.end; ++i)
            if (scheme.r.unknowns.contains(i) && scheme.z.unknowns.size() > 0) {
                apply_radial_mass(scheme, kernels, source, i, between);
                apply_axial_mass(scheme, kernels, between, &to(i, 0));
            } else {
                std::fill_n(&to(i, 0), scheme.z.size, 0.0);
            }
    }
}

} // namespace axipoisson::detail
