// The capacitance-matrix method. docs/method.md has the equations.
#pragma once

#include "electrodes/green.hpp"
#include "field.hpp"
#include "radial/dense_system.hpp"

#include <axipoisson/report.hpp>

namespace axipoisson::detail {

/// A cut link changes the equation of the outside cell only. The fast solver keeps the plain
/// equation there, and an extra source, the cell's charge, makes up the difference.
class Conductors {
  public:
    Conductors(const std::vector<Electrode>& electrodes, Discretization& space, Equation& equation);

    /// Finds the charges from the solution so far, and adds their potential to it. False on
    /// overflow.
    bool charge(const SideData& data);

    /// Given the plain equations' solution and field, sets both in and beside the metal.
    void finish(const SideData& data, View<double> phi, const FieldViews* field,
                Report& report) const;

  private:
    /// The flux out of the cell along a link. In the plain equations it is
    /// plain (own - other) - side source, and in the true ones cut (own - electrode).
    struct Flow {
        const Link* link;
        Index own, other; ///< among the probes; other is -1 at a side
        double plain, cut;
    };

    static double total_cut(const std::vector<Flow>& flows);
    Flow flow_along(const Link& link) const;
    double side_source(const Link& link, const SideData& data) const;
    void build_system();
    void measure(const Block& block, Scratch& scratch);
    bool spread(const Block& block, Scratch& scratch) const;
    void clear_field(const FieldViews& field) const;
    void set_face(const Link& link, double flux, const FieldViews& field) const;

    Discretization& space_;
    Equation& equation_;
    Surface surface_;
    CellList charged_;                     ///< outside cells with a cut link
    CellList probes_;                      ///< those, and their neighbours in the metal
    std::vector<std::vector<Flow>> flows_; ///< of each charged cell
    DenseSystem system_;

    // The state of one solve.
    std::vector<double> probed_;
    double probed_level_ = 0;     ///< slot 0 of the last row
    std::vector<double> charges_; ///< and then the wall's source, if it is a false ground
};

} // namespace axipoisson::detail
