// A solve in three dimensions: transform along theta, solve each mode's plane, and transform back.
#pragma once

#include "azimuthal/data_spectrum.hpp"
#include "bodies/capacitance.hpp"
#include "solve/pipeline.hpp"

namespace axipoisson::detail {

struct FieldViews3d {
    View3d<double> er, ez, etheta;
};

/// The data of a solve, for all modes.
struct SpectralValues {
    SpectralValues(Index n_theta, const Grid& grid, Index interface_points);

    /// Those of one place in the spectrum.
    BoundaryValues operator[](Index place) const;

    DataSpectrum inner, outer, bottom, top, surface_charge;
    std::span<const double> electrodes;
    double applied_field = 0;
};

/// It trusts its arguments, and needs a FloatingPointScope. Mode m belongs to thread m % threads,
/// whose modes share one workspace. All share the axial basis.
class Modes {
  public:
    /// `equations` has the summand of each mode from 0 to n_theta / 2. `survey` may be null.
    Modes(const Problem& problem, const Survey* survey, const std::vector<Summand>& equations,
          Index n_theta, Azimuthal azimuthal, const Options& options);

    /// The number that stands for mode m in the radial equations.
    static double wavenumber(Index m, Index n_theta, Azimuthal azimuthal);

    /// Null if there is none.
    const Capacitance* bodies() const { return modes_.front().bodies.get(); }

    void analyze(SpectralValues& values);

    /// The two halves of a solve, as for a `Method`.
    bool take_source(View3d<const double> f);
    bool give_solution(const SpectralValues& values, View3d<double> phi, const FieldViews3d* field,
                       Report& report);

    /// Those of the last solve that gave a field, with a row for each angle.
    View<const double> surface_field() const { return on_metal_.view; }
    View<const double> interface_field() const { return on_dielectrics_.view; }

  private:
    struct Mode {
        std::unique_ptr<Capacitance> bodies;
        std::unique_ptr<Method> method;
    };

    struct SurfaceField {
        SurfaceField(Index n_theta, Index points)
            : table(n_theta, points), view(table[0], n_theta, points, table.stride(), 1) {}

        Table table;
        View<double> view;
    };

    bool solve_plane(Index place, const BoundaryValues& values, const FieldViews3d* field,
                     Report& report);
    void differentiate(Index m, const FieldViews3d& field) const;
    void synthesize(View3d<const double> spectrum, View3d<double> values, Index thread);
    Index thread_count() const { return std::ssize(workspaces_); }

    Grid grid_;
    Index n_theta_;
    Azimuthal azimuthal_;
    AzimuthalTransform transform_;
    std::vector<AzimuthalTransform::Workspace> workspaces_;
    std::vector<Mode> modes_;
    Table planes_;
    View3d<double> spectrum_;
    SurfaceField on_metal_, on_dielectrics_;
};

} // namespace axipoisson::detail
