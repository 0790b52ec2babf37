#pragma once

#include <cstddef>
#include <functional>
#include <vector>

namespace streamer {

/// What electrons do in a field of strength E.
struct Coefficients {
    double mobility;   ///< mu, in m^2/(V s)
    double diffusion;  ///< D, in m^2/s
    double ionization; ///< alpha mu E, in 1/s
    double growth;     ///< (alpha - eta) mu E, in 1/s
};

/// Coefficients from a table, since powers and exponentials would cost more than all the rest of a
/// step. Its entries are 1 kV/m apart, which is close enough to take the nearest.
class Gas {
  public:
    /// Where the table ends, in V/m.
    static constexpr double strongest_field = 1e8;

    /// `formula` gets the middle of each interval, and so never E = 0, where a fit may diverge.
    explicit Gas(const std::function<Coefficients(double)>& formula) {
        for (int k = 0; k * spacing <= strongest_field; ++k)
            table_.push_back(formula((k + 0.5) * spacing));
    }

    const Coefficients& operator()(double field) const {
        const double within = field < strongest_field ? field : strongest_field;
        return table_[static_cast<std::ptrdiff_t>(within * (1 / spacing))];
    }

  private:
    static constexpr double spacing = 1e3;

    std::vector<Coefficients> table_;
};

} // namespace streamer
