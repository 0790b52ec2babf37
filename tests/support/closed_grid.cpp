#include "support/band_matrix.hpp"
#include "support/faces.hpp"
#include "support/oracles.hpp"

namespace axipoisson::test {

namespace {

/// Residuals in extended precision keep the reference exact where the matrix is ill conditioned.
using Extended = std::vector<long double>;

long double field_on(const Face& face, const Extended& phi) {
    const auto potential = [&](const Terminal& terminal) -> long double {
        return terminal.cell == none ? terminal.potential : phi[terminal.cell];
    };
    return (potential(face.low) - potential(face.high)) * face.inverse_gap + face.given_field;
}

/// In each cell outside the metal: outflow of E + volume (screening^2 phi + scale f - offset) = 0.
class Equations {
  public:
    explicit Equations(const Case& given)
        : given_(given), grid_(given.grid()), faces_(faces_of(given)) {
        for (Index i = 0; i < grid_.nr(); ++i)
            for (Index j = 0; j < grid_.nz(); ++j)
                metal_.push_back(electrode_at(given.problem, grid_.r(i), grid_.z(j)));
    }

    Solution solve() const {
        Extended phi(grid_.size());
        long double offset = 0;
        if (lacks_level(given_.problem)) {
            for (const long double value : imbalance(phi, 0))
                offset += value / total_volume();
        }
        const BandMatrix factors(grid_.size(), entries());
        std::vector<double> correction(grid_.size());
        for (int refinement = 0; refinement < 4; ++refinement) {
            const Extended residual = imbalance(phi, offset);
            for (Index cell = 0; cell < grid_.size(); ++cell)
                correction[place(cell)] = static_cast<double>(residual[cell]);
            factors.solve_in_place(correction);
            for (Index cell = 0; cell < grid_.size(); ++cell)
                phi[cell] -= correction[place(cell)];
        }
        Solution result = collect(phi);
        result.source_offset = static_cast<double>(offset);
        return result;
    }

  private:
    double volume(Index cell) const { return grid_.volume(cell / grid_.nz()); }
    double total_volume() const { return integral(grid_, Field(grid_.nr(), grid_.nz(), 1)); }
    double screening_squared() const { return given_.problem.screening * given_.problem.screening; }

    /// Numbers the cells for a narrow band. Folding z in two keeps periodic neighbours close.
    Index place(Index cell) const {
        if (grid_.nz() <= 2 * grid_.nr())
            return cell;
        const Index j = cell % grid_.nz();
        const Index folded = 2 * j < grid_.nz() ? 2 * j : 2 * (grid_.nz() - j) - 1;
        return folded * grid_.nr() + cell / grid_.nz();
    }

    Extended imbalance(const Extended& phi, long double offset) const {
        Extended result(grid_.size());
        for (Index cell = 0; cell < grid_.size(); ++cell) {
            const double source = given_.problem.source_scale * given_.source.values[cell];
            if (metal_[cell] == none)
                result[cell] = volume(cell) * (screening_squared() * phi[cell] + source - offset);
        }
        for (const Face& face : faces_) {
            const long double flux = face.is_repeat ? 0 : face.area * field_on(face, phi);
            if (face.low.cell != none)
                result[face.low.cell] += flux;
            if (face.high.cell != none)
                result[face.high.cell] -= flux;
        }
        return result;
    }

    std::vector<BandMatrix::Entry> entries() const {
        std::vector<BandMatrix::Entry> result;
        const auto add = [&](Index row, Index column, double value) {
            if (row != none && column != none)
                result.push_back({place(row), place(column), value});
        };
        for (Index cell = 0; cell < grid_.size(); ++cell)
            add(cell, cell, metal_[cell] == none ? volume(cell) * screening_squared() : 1);
        for (const Face& face : faces_) {
            if (face.is_repeat || face.low.cell == face.high.cell)
                continue;
            const double conductance = face.area * face.inverse_gap;
            add(face.low.cell, face.low.cell, conductance);
            add(face.high.cell, face.high.cell, conductance);
            add(face.low.cell, face.high.cell, -conductance);
        }
        // Grounding one cell picks one solution of a singular system, and draws no flux.
        if (lacks_level(given_.problem))
            add(grid_.size() - 1, grid_.size() - 1, grid_.radius());
        return result;
    }

    Solution collect(const Extended& phi) const {
        Solution result(grid_);
        for (Index cell = 0; cell < grid_.size(); ++cell)
            result.phi.values[cell] = metal_[cell] == none ? static_cast<double>(phi[cell])
                                                           : given_.potentials[metal_[cell]];
        if (lacks_level(given_.problem)) {
            const double mean = integral(grid_, result.phi) / total_volume();
            for (double& value : result.phi.values)
                value -= mean;
        }
        result.fluxes.resize(given_.potentials.size());
        auto face = faces_.begin();
        for (Field* component : {&result.er, &result.ez})
            for (double& field : component->values)
                field = static_cast<double>(field_on(*face++, phi));
        for (const Face& each : faces_) {
            const auto flux =
                static_cast<double>(each.is_repeat ? 0 : each.area * field_on(each, phi));
            if (each.low.electrode != none)
                result.fluxes[each.low.electrode] += flux;
            if (each.high.electrode != none)
                result.fluxes[each.high.electrode] -= flux;
        }
        return result;
    }

    const Case& given_;
    const Grid& grid_;
    std::vector<Face> faces_;
    std::vector<Index> metal_;
};

} // namespace

Solution closed_grid_solution(const Case& given) {
    return Equations(given).solve();
}

} // namespace axipoisson::test
