#include "exterior/free_ends.hpp"

#include <algorithm>
#include <cmath>

namespace axipoisson::detail {
namespace {

using Number = std::complex<double>;

// 1 + sign exp(-x), without cancellation for small x.
Number with_image(double sign, Number x) {
    return sign > 0 || x.real() > 1 ? 1.0 + sign * std::exp(-x)
                                    : 2.0 * std::exp(-0.5 * x) * std::sinh(0.5 * x);
}

// The contour must pass all eigenvalues of both directions, and the branch point at screening^2.
Contour contour_for(const RadialStencil& stencil, Index nz, double screening) {
    const double reach =
        std::max(2.0 * static_cast<double>(nz), stencil.wall_conductance() * stencil.wall_width);
    double low = 1 / (reach * reach);
    if (screening > 0)
        low = std::clamp(screening * screening, 1e-28 * low, low);
    double high = 4 / (stencil.wall_width * stencil.wall_width);
    for (Index i = 0; i < stencil.nr; ++i)
        high = std::max(high, 2 * (stencil.conductance[i] + stencil.conductance[i + 1]) /
                                  stencil.volume[i]);
    return make_contour(low, std::max(4.0, high + screening * screening));
}

} // namespace

FreeEnds::FreeEnds(const RadialStencil& stencil, const Modes& modes, Index nz,
                   const Boundaries& kinds, double screening, const double* drops,
                   InstructionSet set)
    : stencil_(stencil), kernels_(*dispatch(set, [](auto tag) { return exterior_kernels(tag); })),
      nz_(nz), contour_(contour_for(stencil, nz, screening)), inverse_heights_(node_count()),
      resolvents_(stencil, screening, contour_.heights, kernels_), plain_(node_count()),
      weighted_(node_count()), first_(node_count()), last_(node_count()), mode_values_(modes.slots),
      row_values_(stencil.nr) {
    for (Index k = 0; k < node_count(); ++k) {
        inverse_heights_[k] = 1 / contour_.heights[k];
        rates_.push_back(2.0 * std::asinh(0.5 * std::sqrt(Number(0, contour_.heights[k]))));
    }
    const auto image = [](Boundary end) { return end == Boundary::neumann ? 1.0 : -1.0; };
    if (kinds.bottom != Boundary::free) {
        add_channel(0, 1, image(kinds.bottom), 2 * nz, modes, drops);
    } else if (kinds.top != Boundary::free) {
        add_channel(1, 0, image(kinds.top), 2 * nz, modes, drops);
    } else {
        for (const double parity : {1.0, -1.0})
            add_channel(std::sqrt(0.5), parity * std::sqrt(0.5), parity, nz, modes, drops);
    }
}

void FreeEnds::add_channel(double bottom, double top, double parity, Index span, const Modes& modes,
                           const double* drops) {
    Channel channel{bottom, top, parity, span, NodeValues(node_count())};
    for (Index k = 0; k < node_count(); ++k) {
        const Number gamma =
            with_image(parity, rates_[k] * static_cast<double>(span)) / std::tanh(0.5 * rates_[k]);
        channel.weights.set(k, std::conj(contour_.weights[k] * gamma));
    }
    for (Index slot = 0; slot < modes.slots; ++slot)
        if (bottom * modes.bottom[slot] != -top * modes.top[slot])
            channel.slots.push_back(slot);
    const Index count = std::ssize(channel.slots);
    for (Row* row : {&channel.shape, &channel.eigenvalue, &channel.wall})
        *row = Row(count);
    for (Index m = 0; m < count; ++m) {
        const Index slot = channel.slots[m];
        channel.shape[m] = bottom * modes.bottom[slot] + top * modes.top[slot];
        channel.eigenvalue[m] = modes.eigenvalue(slot);
        channel.wall[m] = stencil_.wall_conductance() * drops[slot];
    }
    channels_.push_back(std::move(channel));
}

// A source s exp(-n rate) past an end acts like s / (exp(alpha) - exp(-rate)) in the end cell.
Number FreeEnds::tail_source(const Channel& channel, const Tails& tails, Index node) const {
    // In this form, opposite tails cancel exactly in the even channel.
    const auto share = [&](double Tails::End::*part) {
        const double size = std::max(channel.bottom, channel.top);
        return size *
               (channel.bottom / size * tails.bottom.*part + channel.top / size * tails.top.*part);
    };
    const double steady = share(&Tails::End::steady), fading = share(&Tails::End::fading);
    if (steady == 0 && fading == 0)
        return 0;
    const Number alpha = rates_[node], decay = std::exp(-alpha);
    return decay / (1.0 + decay) *
           (steady / with_image(-1, alpha) + fading / with_image(-1, alpha + tails.rate));
}

void FreeEnds::respond(const Rim& solution, const Tails& tails, Rim& sources) {
    const Index nr = stencil_.nr;
    sources.clear();
    for (const Channel& channel : channels_) {
        const Index count = std::ssize(channel.slots);
        const CauchyMatrix cauchy{whole_lines(count), node_count(), channel.eigenvalue.data(),
                                  channel.wall.data(), inverse_heights_.data()};
        const auto over_node = [&](Index k) { return Number(0, -inverse_heights_[k]); };
        const auto at_end = [&](Index i) {
            return channel.bottom * solution.bottom[i] + channel.top * solution.top[i];
        };

        // The part of the ends that lies outside the wall acts on each node through the last row.
        mode_values_.clear();
        for (Index m = 0; m < count; ++m)
            mode_values_[m] = channel.shape[m] * solution.outer[channel.slots[m]];
        kernels_.to_nodes(cauchy, mode_values_.data(), plain_.data(), weighted_.data());
        for (Index k = 0; k < node_count(); ++k) {
            first_.set(k, tail_source(channel, tails, k));
            last_.set(k, over_node(k) * (weighted_[k] - resolvents_.wall(k) * plain_[k]));
        }
        for (Index i = 0; i < nr; ++i)
            row_values_[i] = stencil_.volume[i] * at_end(i);
        resolvents_.solve(row_values_.data(), first_, last_);

        // The contour's arc at infinity gives the first term.
        for (Index i = 0; i < nr; ++i) {
            const double density = 0.5 * at_end(i) + resolvents_.integral(i, channel.weights);
            sources.bottom[i] += channel.bottom * density;
            sources.top[i] += channel.top * density;
        }

        // And the outer part of the new sources acts on each mode through the last row.
        for (Index k = 0; k < node_count(); ++k) {
            const Number on_wall = over_node(k) * plain_[k] + resolvents_.solution(nr - 1, k);
            weighted_.set(k, over_node(k) * std::conj(channel.weights[k]) * on_wall);
            plain_.set(k, resolvents_.wall(k) * weighted_[k]);
        }
        kernels_.to_modes(cauchy, weighted_.data(), plain_.data(), mode_values_.data());
        for (Index m = 0; m < count; ++m)
            sources.outer[channel.slots[m]] += channel.shape[m] * mode_values_[m];
    }
}

// The solution along z, between grounded ends, for the channel's unit source in the end cells.
Number FreeEnds::profile(Index index, Index node, Index j) const {
    const Channel& channel = channels_[index];
    const bool from_top = channel.bottom == 0 || (channel.top != 0 && 2 * j >= nz_);
    const auto distance = static_cast<double>(from_top ? nz_ - 1 - j : j) + 0.5;
    const auto span = static_cast<double>(channel.span);
    const Number alpha = rates_[node];
    return (from_top ? channel.top : channel.bottom) * std::exp(-alpha * distance) *
           with_image(channel.parity, alpha * (span - 2 * distance)) /
           (2.0 * std::cosh(0.5 * alpha) * with_image(channel.parity, alpha * span));
}

const Resolvents& FreeEnds::resolvents_from(Index row) {
    std::fill(row_values_.begin(), row_values_.end(), 0.0);
    row_values_[row] = 1;
    const NodeValues none(node_count());
    resolvents_.solve(row_values_.data(), none, none);
    return resolvents_;
}

} // namespace axipoisson::detail
