#include "electrodes/green.hpp"

#include <algorithm>
#include <map>

namespace axipoisson::detail {
namespace {

using Add = std::function<void(Index, Index, double)>;

// The inverse of each mode's matrix, between the listed rows. For rows a <= b it is diagonal[b]
// times the product of the transfers from a up to b.
struct RadialInverse {
    RadialInverse(const Equation& equation, const std::vector<Index>& rows)
        : diagonal(std::ssize(rows), equation.systems().slots),
          transfer(std::ssize(rows), equation.systems().slots) {
        const RadialSystems systems = equation.systems();
        const auto keep = [&](Index slot, const ModeFactors& factors) {
            Index i = systems.stencil.nr - 1;
            double own = 1 / factors.pivot(i);
            for (Index row = std::ssize(rows) - 1; row >= 0; --row) {
                double product = 1;
                while (i > rows[row]) {
                    const double step = factors.transfer(--i);
                    own = 1 / factors.pivot(i) + step * step * own;
                    product *= step;
                }
                diagonal[row][slot] = own;
                transfer[row][slot] = product;
            }
        };
        factor_modes(
            systems, [&](Index slot, double) { return equation.drop(slot); }, keep);
    }

    Table diagonal, transfer; // the latter up to the next listed row
};

// Between two rows, G(j, j') = K(j - j') + s K(j + j' + 1), where s is the sign of the bottom's
// image. The response to j' = 0, which is one inverse transform, gives all the rest by telescoping
// sums.
class RowPair {
  public:
    explicit RowPair(Discretization& space)
        : space_(space), nz_(space.grid.nz()), series_(space.transform.series()),
          response_(space.modes().slots), sums_(2 * nz_) {}

    void set(const Row& inverse) {
        const Modes& modes = space_.modes();
        for (Index slot = 0; slot < modes.slots; ++slot)
            response_[slot] = inverse[slot] * modes.bottom[slot];
        space_.transform.inverse(response_.data(), response_.data(), space_.scratch[0].transform);
        if (series_.periodic)
            return;
        const double top_image = series_.sine != series_.mixed ? -1 : 1;
        for (Index n = 0; n + 1 < 2 * nz_; ++n)
            sums_[n + 1] = sums_[n] + sign(n) * (n < nz_ ? response_[n]
                                                         : top_image * response_[2 * nz_ - 1 - n]);
    }

    double operator()(Index j, Index source_j) const {
        const Index distance = std::abs(j - source_j);
        return series_.periodic ? response_[distance]
                                : sign(distance) * (sums_[j + source_j + 1] - sums_[distance]);
    }

  private:
    double sign(Index n) const { return series_.sine || n % 2 == 0 ? 1 : -1; }

    Discretization& space_;
    Index nz_;
    Series series_;
    Row response_;
    std::vector<double> sums_;
};

void add_closed_ends(Discretization& space, const Equation& equation, const CellList& targets,
                     const CellList& sources, const Add& add) {
    const std::vector<Index>& rows = targets.rows;
    const RadialInverse inverse(equation, rows);
    const Index slots = space.modes().slots;
    RowPair pair(space);
    Row between(slots);
    const auto add_rows = [&](Index target_row, Index source_row) {
        const Range to = targets.in_row(target_row), from = sources.in_row(source_row);
        for (Index source = from.first; source < from.end; ++source)
            for (Index target = to.first; target < to.end; ++target)
                add(target, source, pair(targets.cells[target].j, sources.cells[source].j));
    };
    for (Index b = 0; b < std::ssize(rows); ++b) {
        std::copy_n(inverse.diagonal[b], slots, between.data());
        pair.set(between);
        add_rows(rows[b], rows[b]);
        for (Index a = b - 1; a >= 0; --a) {
            for (Index slot = 0; slot < slots; ++slot)
                between[slot] *= inverse.transfer[a][slot];
            pair.set(between);
            add_rows(rows[a], rows[b]);
            add_rows(rows[b], rows[a]);
        }
    }
}

void add_free_ends(FreeEnds& ends, InstructionSet set, const CellList& targets,
                   const CellList& sources, const Add& add) {
    const ExteriorKernels& kernels = *dispatch(set, [](auto tag) { return exterior_kernels(tag); });
    const Index nodes = ends.node_count(), terms = ends.channel_count() * nodes;
    std::map<Index, NodeValues> profiles;
    for (const Cell& cell : targets.cells)
        if (const auto [entry, is_new] = profiles.try_emplace(cell.j, terms); is_new)
            for (Index term = 0; term < terms; ++term)
                entry->second.set(term, ends.profile(term / nodes, term % nodes, cell.j));

    NodeValues target_part(terms);
    for (const Index source_row : sources.rows) {
        const Resolvents& resolvents = ends.resolvents_from(source_row);
        const Range from = sources.in_row(source_row);
        std::vector<const double*> source_parts;
        for (Index source = from.first; source < from.end; ++source)
            source_parts.push_back(profiles.at(sources.cells[source].j).data());
        for (Index target = 0; target < std::ssize(targets.cells); ++target) {
            const auto [i, j] = targets.cells[target];
            const NodeValues& profile = profiles.at(j);
            for (Index channel = 0; channel < ends.channel_count(); ++channel)
                for (Index node = 0; node < nodes; ++node) {
                    const Index term = channel * nodes + node;
                    target_part.set(term, std::conj(ends.weight(channel, node) * profile[term] *
                                                    resolvents.solution(i, node)));
                }
            for (Index source = from.first; source < from.end; ++source)
                add(target, source,
                    kernels.dot(2 * terms, target_part.data(), source_parts[source - from.first]));
        }
    }
}

} // namespace

CellList::CellList(std::vector<Cell> unsorted) : cells(std::move(unsorted)) {
    std::sort(cells.begin(), cells.end());
    cells.erase(std::unique(cells.begin(), cells.end()), cells.end());
    for (const Cell& cell : cells)
        if (rows.empty() || rows.back() != cell.i)
            rows.push_back(cell.i);
}

Index CellList::find(Cell cell) const {
    return std::lower_bound(cells.begin(), cells.end(), cell) - cells.begin();
}

Range CellList::in_row(Index i) const {
    return {find({i, 0}), find({i + 1, 0})};
}

void green_function(Discretization& space, Equation& equation, const CellList& targets,
                    const CellList& sources, const Add& add) {
    add_closed_ends(space, equation, targets, sources, add);
    if (FreeEnds* ends = equation.free_ends())
        add_free_ends(*ends, space.options.instruction_set, targets, sources, add);
}

} // namespace axipoisson::detail
