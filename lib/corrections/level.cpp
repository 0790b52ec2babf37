#include "corrections/level.hpp"

#include "radial/ladder.hpp"

#include <numeric>

namespace axipoisson::detail {

Level::Level(const Operator& equations, const AxialBasis& basis, const Wall& wall,
             const Faces* faces)
    : lies_past_the_side_(equations.on_nodes && basis.has_grounded_faces()),
      at_wall_(equations.has_constant_mode() ? wall.ground() : Wall::Ground::none), faces_(faces) {
    const Range rows = equations.radial.unknowns;
    const PipeMean* const pipe = faces != nullptr ? faces->pipe_mean() : nullptr;
    if (pipe != nullptr && pipe->ground_resistance() > 0) {
        const double resistance = pipe->ground_resistance();
        false_ground_ = {1 / resistance, Sequence(rows), resistance};
        for (Index i = rows.first; i < rows.end; ++i)
            false_ground_->response[i] = resistance;
    }
    if (!is_displaced() && at_wall_ != Wall::Ground::electrodes)
        return;

    const double* const weights = basis.matrix().weight.data();
    const double length = std::accumulate(weights, weights + basis.size(), 0.0);
    if (basis.has_grounded_faces()) {
        Row means(basis.size());
        Table work(transform_work_rows, basis.work_size());
        std::transform(weights, weights + basis.size(), means.data(),
                       [length](double weight) { return weight / length; });
        basis.analyze(one_row(means.data()), work);
        means_.assign(means.data(), means.data() + basis.size());
    } else {
        means_ = {1};
    }
    if (at_wall_ != Wall::Ground::electrodes)
        return;

    Ladder<double> ladder(equations.radial.stencil(), equations.combination.shift);
    const double admittance = wall.constant_admittance(ladder.admittance());
    ladder.close(admittance);
    const std::vector<double> response = ladder.response(rows.size() - 1, 1 / length);
    false_ground_ = {wall.ground_conductance() * length, Sequence(rows), response.back()};
    for (Index i = rows.first; i < rows.end; ++i)
        false_ground_->response[i] = response[i - rows.first];
    outflow_ = admittance * response.back() - 1 / length;
}

double Level::of(const double* last_modes) const {
    if (means_.empty())
        return faces_ != nullptr ? faces_->level() : 0;
    return std::inner_product(means_.begin(), means_.end(), last_modes, 0.0);
}

} // namespace axipoisson::detail
