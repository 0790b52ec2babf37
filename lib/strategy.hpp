#pragma once

#include <axipoisson/boundary.hpp>
#include <axipoisson/options.hpp>
#include <axipoisson/view.hpp>

#include <vector>

namespace axipoisson::detail {

/// The coefficients of laplacian(phi) - screening^2 phi = source_scale f.
struct Coefficients {
    double screening, source_scale;
};

/// What the pipeline can save on a problem.
struct Strategy {
    enum class Kind {
        whole,   ///< nothing: each equation sweeps all rows, in a table of its own
        reduced, ///< the transforms of every other row, for one equation
        summed,  ///< all tables but one, for several equations
    };

    Strategy(const Boundaries& kinds, const std::vector<Coefficients>& equations,
             bool has_electrodes, const Options& options);

    Kind kind = Kind::whole;
    Index terms = 1;      ///< the equations that one sweep holds
    double screening = 0; ///< the strongest
    double doubles_per_cell;
};

} // namespace axipoisson::detail
