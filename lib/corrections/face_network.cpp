#include "corrections/face_network.hpp"

#include "exterior/free_end.hpp"

#include <numeric>

namespace axipoisson::detail {
namespace {

// A link between two faces, and a shunt from each to ground.
struct TwoPort {
    Number link, low, high;
};

// Eliminates the face between two of them. Nothing is subtracted.
TwoPort joined(const TwoPort& a, const TwoPort& b) {
    const Number shunt = a.high + b.low, inverse = 1.0 / (a.link + b.link + shunt);
    return {a.link * (b.link * inverse), a.low + a.link * (shunt * inverse),
            b.high + b.link * (shunt * inverse)};
}

TwoPort of_point(const Line& line, Index k, Number z) {
    return joined({line.conductance_to_face_below(k), 0, line.reaction[k] + z * line.weight[k]},
                  {line.conductance_to_face_above(k), 0, 0});
}

TwoPort repeated(const TwoPort& one, Index count) {
    if (count == 1)
        return one;
    const TwoPort half = repeated(one, count / 2), even = joined(half, half);
    return count % 2 == 0 ? even : joined(even, one);
}

TwoPort of_run(const Line& line, const Run& run, Number z) {
    const Index first = line.unknowns.first + run.first;
    TwoPort whole = of_point(line, first, z);
    if (run.series)
        return repeated(whole, run.size());
    for (Index k = 1; k < run.size(); ++k)
        whole = joined(whole, of_point(line, first + k, z));
    return whole;
}

} // namespace

FaceNetwork::FaceNetwork(const Operator& equations, const AxialBasis& basis)
    : equations_(equations), basis_(basis) {
    const Line& line = equations.axial;
    const auto is_grounded = [&](const Terminal& end) {
        return end.kind == Boundary::dirichlet && !equations.on_nodes;
    };
    Index face = is_grounded(line.low) ? -1 : 0;
    for (const Run& run : basis.runs()) {
        const Index first = line.unknowns.first + run.first;
        contacts_.push_back({face, run.first, line.conductance_to_face_below(first)});
        contacts_.push_back(
            {++face, run.end - 1, line.conductance_to_face_above(first + run.size() - 1)});
    }
    size_ = face + 1;
    if (is_cyclic() || is_grounded(line.high)) {
        contacts_.back().face = is_cyclic() ? 0 : -1;
        --size_;
    }

    stiffness_.resize(size_);
    for (const Contact& contact : contacts_)
        if (contact.face >= 0)
            stiffness_[contact.face] += contact.conductance;
    for (const Side end : both_ends)
        if (face_at(end) >= 0)
            stiffness_[face_at(end)] += equations.terminal(end).kind == Boundary::free
                                            ? FreeEnd(equations, end).half_link()
                                            : end_shunt(end, 0).real();
}

double FaceNetwork::resistance(Index run) const {
    const Line& line = equations_.axial;
    double sum = 0;
    for (Index j = basis_.runs()[run].first; j < basis_.runs()[run].end; ++j)
        sum += 1 / line.conductance_to_face_below(line.unknowns.first + j) +
               1 / line.conductance_to_face_above(line.unknowns.first + j);
    return sum;
}

// From the outermost face to ground, on the side away from the grid's unknowns.
Number FaceNetwork::end_shunt(Side end, Number z) const {
    const Line& line = equations_.axial;
    const Boundary kind = equations_.terminal(end).kind;
    if (kind == Boundary::free)
        return FreeEnd(equations_, end).admittance(z);
    if (kind != Boundary::dirichlet)
        return 0;
    return 1 / (end == Side::bottom ? line.resistance_above[0]
                                    : line.resistance_below[line.points.end - 1]);
}

std::vector<FaceFactors> FaceNetwork::factor(Number z) const {
    std::vector<Number> shunts(size_), links(size_);
    Number to_last = 0;
    for (std::size_t run = 0; run < basis_.runs().size(); ++run) {
        const TwoPort port = of_run(equations_.axial, basis_.runs()[run], z);
        const Index low = contacts_[2 * run].face, high = contacts_[2 * run + 1].face;
        if (low >= 0)
            shunts[low] += port.low + (high < 0 ? port.link : 0);
        if (high >= 0)
            shunts[high] += port.high + (low < 0 ? port.link : 0);
        if (low >= 0 && high >= 0)
            (high > low ? links[low] : to_last) = port.link;
    }
    for (const Side end : both_ends)
        if (face_at(end) >= 0)
            shunts[face_at(end)] += end_shunt(end, z);

    std::vector<FaceFactors> factors(size_);
    for (Index face = 0; face + 1 < size_; ++face) {
        const Number inverse = 1.0 / (shunts[face] + links[face] + to_last);
        factors[face] = {inverse, links[face] * inverse, to_last * inverse};
        shunts[face + 1] += factors[face].to_next * shunts[face];
        shunts.back() += factors[face].to_last * shunts[face];
        to_last *= factors[face].to_next;
    }
    factors.back().inverse_pivot = 1.0 / shunts.back();
    return factors;
}

// All faces move together, against the weight of the whole line.
std::vector<FaceFactors> FaceNetwork::residue() const {
    const double* const weights = basis_.matrix().weight.data();
    std::vector<FaceFactors> factors(size_, {0, 1, 0});
    factors.back() = {1 / std::accumulate(weights, weights + basis_.size(), 0.0), 0, 0};
    return factors;
}

void FaceNetwork::solve(std::span<const FaceFactors> factors, std::span<Number> values) {
    for (std::size_t face = 0; face + 1 < values.size(); ++face) {
        values[face + 1] += factors[face].to_next * values[face];
        values.back() += factors[face].to_last * values[face];
    }
    values.back() *= factors.back().inverse_pivot;
    for (std::size_t face = values.size() - 1; face-- > 0;)
        values[face] = factors[face].inverse_pivot * values[face] +
                       factors[face].to_next * values[face + 1] +
                       factors[face].to_last * values.back();
}

} // namespace axipoisson::detail
