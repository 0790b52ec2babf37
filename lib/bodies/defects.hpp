// By how much the plain equations fail to be the true ones, and the results that follow from that.
#pragma once

#include "bodies/links.hpp"

namespace axipoisson::detail {

/// A face of the field's arrays, which the link of the same indices crosses.
struct FaceForm {
    GridLink face;
    Form value;
    double kept = 0; ///< the share of the plain field that is added to the value
};

/// Inside a bounded dielectric the source is divided by the permittivity, so that the plain
/// equations hold there as they stand.
struct Defects {
    explicit Defects(Links& links);

    /// For the points whose equations change: forms that vanish once their responses are right.
    std::vector<std::pair<Point, Form>> equations;

    /// For the points that only gain surface charge: their sources.
    std::vector<std::pair<Point, Form>> charges;

    std::vector<Form> electrode_fluxes;

    /// What the true equations' sources exceed the plain ones by, apart from f and the electrodes.
    Form excess;

    /// The field on the faces where it is not the plain one, or zero in the metal.
    std::vector<FaceForm> faces;

    /// The fall of the potential along a gap, in a form that keeps its digits however short that
    /// is.
    Form fall(const Gap& gap) const;

  private:
    // What the balance of a point next to metal gives for the fluxes into it.
    struct Balance {
        Form into_metal;
        std::vector<std::pair<Variable, double>> gaps; // the electrode and the conductance
    };

    void share_out_charges();
    void add_point(Point point);
    void add_side_node(Point node, const Form& defect, double permittivity);
    Form reaction_defect(Point point, double permittivity) const;
    void add_results();

    Links& links_;
    const Survey& survey_;
    std::map<Point, Form> cell_charges_;
    std::map<Point, Balance> balances_;
};

} // namespace axipoisson::detail
