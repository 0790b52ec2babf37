#include "corrections/past_the_wall.hpp"

#include <cmath>

namespace axipoisson::detail {

PastTheWall::PastTheWall(const Operator& equations, const AxialBasis& basis,
                         const FaceNetwork& network, const std::vector<Node>& nodes,
                         const double* admittances, InstructionSet set)
    : kernels_(kernels_for<FaceKernels>(set)),
      combination_(equations.order == 4 ? equations.combination : Combination{}),
      faces_(network.size()), nodes_(std::ssize(nodes)), real_parts_(nodes_), heights_(nodes_),
      scales_(nodes_), walls_(2 * nodes_), by_mode_(basis.size()), plain_(2 * nodes_),
      weighted_(2 * nodes_) {
    double least_eigenvalue = basis.eigenvalue(0);
    for (std::size_t k = 0; k < basis.runs().size(); ++k) {
        const Run& run = basis.runs()[k];
        least_eigenvalue = std::min(least_eigenvalue, basis.eigenvalue(run.first));
        const Contact low = network.contacts()[2 * k];
        Contact high = network.contacts()[2 * k + 1];
        if (run.series) {
            // A sine's last value is its first, or minus that in every other mode.
            std::vector<double> shapes(run.size());
            for (Index m = 0; m < run.size(); ++m)
                shapes[m] = std::sin(0.5 * run.series->angle(m));
            add_channel({low, high}, run, 2, shapes, basis, admittances);
            shapes.erase(shapes.begin());
            high.conductance *= -1;
            add_channel({low, high}, {run.first + 1, run.end}, 2, shapes, basis, admittances);
            continue;
        }
        for (const Contact& contact : {low, high}) {
            const double* const shapes = run.dense->shapes_at(contact.column - run.first);
            add_channel({contact}, run, 1, {shapes, shapes + run.size()}, basis, admittances);
        }
    }
    for (Index k = 0; k < nodes_; ++k) {
        const Number pole = equations.order == 4 ? nodes[k].eigenvalue : nodes[k].z;
        real_parts_[k] = pole.real();
        heights_[k] = pole.imag();
        scales_[k] = 1 / (std::abs(pole) + least_eigenvalue);
        walls_[k] = nodes[k].wall.real();
        walls_[nodes_ + k] = nodes[k].wall.imag();
    }
}

void PastTheWall::add_channel(std::vector<Contact> contacts, Range modes, Index step,
                              const std::vector<double>& shapes, const AxialBasis& basis,
                              const double* admittances) {
    std::erase_if(contacts, [](const Contact& contact) { return contact.face < 0; });
    const Index count = (modes.size() + step - 1) / step;
    if (contacts.empty() || count == 0)
        return;
    Channel channel{std::move(contacts), modes.first, step,      count,
                    Row(count),          Row(count),  Row(count)};
    for (Index k = 0; k < whole_lines(count); ++k) {
        const Index offset = step * std::min(k, count - 1);
        channel.shape[k] = k < count ? shapes[offset] : 0;
        channel.eigenvalue[k] = combination_.radial_shift(basis.eigenvalue(modes.first + offset));
        channel.wall[k] = admittances[modes.first + offset];
    }
    channels_.push_back(std::move(channel));
}

CauchyMatrix PastTheWall::matrix_of(const Channel& channel) const {
    return {whole_lines(channel.count),
            nodes_,
            channel.eigenvalue.data(),
            channel.wall.data(),
            real_parts_.data(),
            heights_.data(),
            scales_.data()};
}

void PastTheWall::to_nodes(const double* modes, double* sums, double* sources) {
    const Index length = 2 * nodes_;
    std::fill_n(sums, faces_ * length, 0.0);
    std::fill_n(sources, faces_ * length, 0.0);
    for (const Channel& channel : channels_) {
        for (Index k = 0; k < whole_lines(channel.count); ++k)
            by_mode_[k] =
                k < channel.count ? channel.shape[k] * modes[channel.first + k * channel.step] : 0;
        kernels_.to_nodes(matrix_of(channel), by_mode_.data(), plain_.data(), weighted_.data());
        for (Index re = 0, im = nodes_; re < nodes_; ++re, ++im) {
            weighted_[re] -= walls_[re] * plain_[re] - walls_[im] * plain_[im];
            weighted_[im] -= walls_[re] * plain_[im] + walls_[im] * plain_[re];
        }
        for (const Contact& contact : channel.contacts)
            for (Index k = 0; k < length; ++k) {
                sums[contact.face * length + k] += contact.conductance * plain_[k];
                sources[contact.face * length + k] += contact.conductance * weighted_[k];
            }
    }
}

void PastTheWall::to_modes(const double* potentials, double* sources) {
    const Index length = 2 * nodes_;
    for (const Channel& channel : channels_) {
        plain_.clear();
        for (const Contact& contact : channel.contacts)
            for (Index k = 0; k < length; ++k)
                plain_[k] += contact.conductance * potentials[contact.face * length + k];
        for (Index re = 0, im = nodes_; re < nodes_; ++re, ++im) {
            weighted_[re] = walls_[re] * plain_[re] - walls_[im] * plain_[im];
            weighted_[im] = walls_[re] * plain_[im] + walls_[im] * plain_[re];
        }
        kernels_.to_modes(matrix_of(channel), plain_.data(), weighted_.data(), by_mode_.data());
        for (Index k = 0; k < channel.count; ++k)
            sources[channel.first + k * channel.step] += channel.shape[k] * by_mode_[k];
    }
}

} // namespace axipoisson::detail
