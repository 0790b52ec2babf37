#include "corrections/faces.hpp"

#include "exterior/free_end.hpp"
#include "radial/ladder.hpp"
#include "support/interrupt.hpp"

#include <numeric>

namespace axipoisson::detail {
namespace {

const Tail& tail_at(const Tails& tails, std::size_t end) {
    return end == 0 ? tails.bottom : tails.top;
}

} // namespace

Faces::Faces(const Operator& equations, const AxialBasis& basis, const Wall& wall,
             const double* admittances, bool electrodes_fix_level, InstructionSet set)
    : equations_(equations), radial_(equations.radial.stencil()),
      kernels_(kernels_for<FaceKernels>(set)), network_(equations, basis),
      contacts_(network_.contacts()), nodes_(make_nodes(equations, network_, wall)),
      means_(network_.size()) {
    std::erase_if(contacts_, [](const Contact& contact) { return contact.face < 0; });
    const Index rows = radial_.size, faces = network_.size(), nodes = std::ssize(nodes_);
    require_memory(static_cast<double>(rows + 1) * static_cast<double>(2 * nodes + 40 * faces));
    store_factors();
    currents_ = Row(rows * faces);
    potentials_ = Row(rows * faces);
    totals_ = Row(rows * faces);
    on_wall_ = Row(2 * nodes * faces);
    last_row_ = Row(2 * nodes * faces);
    work_ = Row(3 * node_group * (rows + 2) * faces);

    const bool has_free_wall = equations.kinds.outer == Boundary::free;
    if (has_free_wall || (equations.has_constant_mode() && wall.ground() != Wall::Ground::none))
        past_the_wall_.emplace(equations, basis, network_, nodes_, admittances, set);
    if (equations.has_free_end() && equations.has_constant_radial_mode())
        pipe_mean_.emplace(equations, network_, electrodes_fix_level);
    for (std::size_t k = 0; k < both_ends.size(); ++k)
        if (const Side end = both_ends[k]; equations.terminal(end).kind == Boundary::free) {
            const Number far_out =
                equations.combination.axial_shift(equations.outside_reaction(Side::outer));
            steady_currents_[k] = tail_currents(end, 0);
            fading_currents_[k] = tail_currents(end, FreeEnd(equations, end).rate(far_out));
        }
}

// LAPACK has no complex symmetric dpttrf. These matrices need no pivoting either: the imaginary
// parts of all admittances have one sign, so no pivot is small.
void Faces::store_factors() {
    const Index rows = radial_.size, faces = network_.size(), count = std::ssize(nodes_);
    inverse_pivots_ = Row(2 * count * rows);
    network_factors_ = Row(2 * count * 3 * faces);
    for (Index k = 0; k < count; ++k) {
        poll_interrupt();
        const auto store = [k](Row& row, Index per_group, Index place, Number value) {
            const Index real =
                2 * node_group * (k / node_group * per_group + place) + k % node_group;
            row[real] = value.real();
            row[real + node_group] = value.imag();
        };
        Ladder<Number> ladder(radial_, -nodes_[k].eigenvalue);
        ladder.close(nodes_[k].wall);
        for (Index i = 0; i < rows; ++i)
            store(inverse_pivots_, rows, i, 1.0 / ladder.pivot(i));
        for (Index face = 0; face < faces; ++face) {
            const FaceFactors& factors = nodes_[k].factors[face];
            store(network_factors_, 3 * faces, 3 * face, factors.inverse_pivot);
            store(network_factors_, 3 * faces, 3 * face + 1, factors.to_next);
            store(network_factors_, 3 * faces, 3 * face + 2, factors.to_last);
        }
    }
}

// Without screening, the walls' fluxes into an insulated pipe cancel, and so does their mean.
Faces::TailCurrents Faces::tail_currents(Side end, Number rate) const {
    const FreeEnd outside(equations_, end);
    TailCurrents currents{std::vector<double>(2 * nodes_.size())};
    for (std::size_t k = 0; k < nodes_.size(); ++k) {
        const Number current = outside.tail_current(nodes_[k].z, rate) / nodes_[k].axial_factor;
        currents.by_node[k] = current.real();
        currents.by_node[nodes_.size() + k] = current.imag();
    }
    if (pipe_mean_ && pipe_mean_->is_screened())
        currents.of_mean =
            outside.tail_current(Number(equations_.combination.axial_shift(0)), rate).real() /
            equations_.combination.axial_factor(0);
    return currents;
}

std::vector<Point> Faces::points() const {
    std::vector<Point> points;
    for (Index i = 0; i < radial_.size; ++i)
        for (const Contact& contact : contacts_)
            points.push_back({i, contact.column});
    return points;
}

void Faces::start() {
    totals_.clear();
    level_ = 0;
}

void Faces::respond(const PointValues& potentials, const double* last_modes, const Tails* tails,
                    PointValues& sources, double* wall_sources) {
    const Index rows = radial_.size, faces = network_.size();
    currents_.clear();
    for (Index i = 0, point = 0; i < rows; ++i)
        for (const Contact& contact : contacts_)
            currents_[i * faces + contact.face] +=
                radial_.weight[i] * contact.conductance * potentials[point++];

    std::array<SourceByNode, 4> further{};
    Index further_count = 0;
    for (std::size_t k = 0; tails != nullptr && k < both_ends.size(); ++k) {
        const Tail& tail = tail_at(*tails, k);
        const Index face = network_.face_at(both_ends[k]);
        if (tail.has_steady)
            further.at(further_count++) = {face, tail.steady.data(),
                                           steady_currents_[k].by_node.data()};
        if (tail.has_fading)
            further.at(further_count++) = {face, tail.fading.data(),
                                           fading_currents_[k].by_node.data()};
    }

    if (past_the_wall_)
        past_the_wall_->to_nodes(last_modes, on_wall_.data(), last_row_.data());
    else
        on_wall_.clear();
    kernels_.solve({rows, faces, std::ssize(nodes_), network_.is_cyclic(), radial_.conductance,
                    inverse_pivots_.data(), network_factors_.data()},
                   {currents_.data(), further.data(), further_count, last_row_.data()},
                   potentials_.data(), on_wall_.data(), work_.data());
    if (pipe_mean_)
        add_pipe_mean(tails);
    if (equations_.order == 4)
        apply_axial_factor();
    else
        add_arc_at_infinity();
    if (past_the_wall_)
        past_the_wall_->to_modes(on_wall_.data(), wall_sources);

    sources.clear();
    for (Index i = 0, point = 0; i < rows; ++i)
        for (const Contact& contact : contacts_)
            sources[point++] +=
                radial_.weight[i] * contact.conductance * potentials_[i * faces + contact.face];
}

void Faces::add_arc_at_infinity() {
    for (Index i = 0, k = 0; i < radial_.size; ++i)
        for (Index face = 0; face < network_.size(); ++face, ++k) {
            potentials_[k] += currents_[k] / (2 * network_.stiffness(face) * radial_.weight[i]);
            totals_[k] += potentials_[k];
        }
}

// With a cross term, the potential on a face acts on the points beside it through the matrix
// axial - cross T. Past the wall that potential is a sum of the nodes' decaying solutions.
void Faces::apply_axial_factor() {
    const Index rows = radial_.size, faces = network_.size(), count = std::ssize(nodes_);
    const Combination& combination = equations_.combination;
    for (Index face = 0; face < faces; ++face) {
        double* const on_wall = on_wall_.data() + 2 * count * face;
        double through_the_wall = 0;
        for (Index k = 0; k < count; ++k) {
            const Number part(on_wall[k], on_wall[count + k]),
                acting = nodes_[k].axial_factor * part;
            through_the_wall += (nodes_[k].wall * part).real();
            on_wall[k] = acting.real();
            on_wall[count + k] = acting.imag();
        }
        double inward = radial_.conductance[0] * potentials_[face];
        for (Index i = 0, k = face; i < rows; ++i, k += faces) {
            const double own = potentials_[k];
            const double outward = i + 1 < rows
                                       ? radial_.conductance[i + 1] * (own - potentials_[k + faces])
                                       : through_the_wall;
            totals_[k] += own;
            potentials_[k] = combination.axial * own -
                             combination.cross * (inward + outward + radial_.reaction[i] * own) /
                                 radial_.weight[i];
            inward = -outward;
        }
    }
}

void Faces::add_pipe_mean(const Tails* tails) {
    const Index rows = radial_.size, faces = network_.size();
    std::fill(means_.begin(), means_.end(), 0.0);
    for (Index k = 0; k < rows * faces; ++k)
        means_[k % faces] += currents_[k];
    for (std::size_t k = 0; tails != nullptr && k < both_ends.size(); ++k)
        if (const Tail& tail = tail_at(*tails, k); tail.has_steady)
            means_[network_.face_at(both_ends[k])] +=
                steady_currents_[k].of_mean *
                std::accumulate(tail.steady.begin(), tail.steady.end(), 0.0);
    level_ += pipe_mean_->ground_resistance() *
              std::accumulate(means_.begin(), means_.end(), Number{}).real();
    pipe_mean_->solve(means_);
    for (Index k = 0; k < rows * faces; ++k)
        potentials_[k] += means_[k % faces].real() / pipe_mean_->cross_section();
}

} // namespace axipoisson::detail
