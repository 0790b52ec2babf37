// The corrections of a solve: each reads the solution at a few points, and adds that of a few
// sources.
#pragma once

#include "corrections/level.hpp"
#include "solve/workspace.hpp"

namespace axipoisson::detail {

/// Corrects one summand. Its kept rows stay in modes, and its term gains every source that is
/// added, so that the strips see them when they are filled in.
class Corrector {
  public:
    /// `surface` may be null.
    Corrector(const Plan& plan, const Factors& factors, SurfaceCorrection* surface,
              InstructionSet set);

    bool has_work() const { return faces_ || responds(); }

    /// Gives the term the surface's sources that are known beforehand.
    void add_known_sources(Term& term);

    /// Takes kept rows that are solved, and corrects them. False on overflow. A source at the false
    /// ground goes into the offsets.
    bool correct(Term& term, const Strips::Source& f, const Tails& tails, Offsets& offsets,
                 Workspace& work);

    const Level& level() const { return level_; }

    /// The potential on the face of a free end, without the offsets.
    double face_potential(Side end, Index row) const { return faces_->potential(end, row); }

    /// From the modes of the last row to those of what it sends through a free wall, over the axial
    /// weight. `ground_outflow` is to be added in every column.
    void outflow(const double* last_modes, double* modes) const;
    double ground_outflow() const { return ground_source_ * level_.outflow(); }

  private:
    // Some points, and the stretches of the strips that are within their reach.
    struct Site {
        Site() = default;
        Site(const Plan& plan, const Filters& filters, const std::vector<Point>& points)
            : values(plan.bands, points), windows(filters.windows_around(values)) {}

        PointValues values;
        Windows windows;
    };

    bool responds() const { return surface_ != nullptr && surface_->responds(); }
    void probe(const Term& term, const Strips::Source* f, Site& site, Workspace& work) const;
    bool add(Site& sources, const double* wall_sources, Term& term, Workspace& work) const;
    bool free_the_faces(const Term& uncorrected, const Strips::Source* f, const Tails* tails,
                        Site& sources, Term& term, Workspace& work);
    bool charge_the_surface(Term& term, const Strips::Source& f, Offsets& offsets, Workspace& work);

    const Plan& plan_;
    const Factors& factors_;
    SurfaceCorrection* surface_;
    std::optional<Faces> faces_;
    Level level_;

    Site face_probes_, face_sources_, later_face_sources_;
    Row last_modes_, wall_sources_, all_wall_sources_;

    Site surface_probes_, surface_sources_;
    PointValues known_values_;
    std::vector<double> known_, potentials_, responses_;
    double ground_source_ = 0;
};

} // namespace axipoisson::detail
