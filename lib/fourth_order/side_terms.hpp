// What the closed sides add to the right side of the equations of fourth order.
//
// The row next to a side needs D A u and D A A u, as in wall_row.hpp. With L the other direction's
// operator plus the screening, the differential equation gives them from the datum d and the
// source:
//
//     D A u = D g - L d            D A A u = D A g - L D A u
#pragma once

#include "fourth_order/formula.hpp"
#include "fourth_order/scheme.hpp"

#include <span>

namespace axipoisson::detail {

class SideTerms {
  public:
    explicit SideTerms(const Scheme& scheme);

    /// Extrapolates the source to the sides, from these rows alone.
    void measure(Patch<const double> f, Range rows);

    /// D f and D A f on all sides. Those that several ranks have measured are to be summed.
    std::span<double> traces() { return traces_; }

    /// From data along the scheme's points to the pipeline's. The source is `factor` f, and the
    /// screening is in axial steps.
    void evaluate(const SideValues& data, double factor, double screening, SideValues& terms);

  private:
    struct Extrapolation {
        Formula datum, operated;
        Index offset = 0; // of the first trace; the second follows it
    };

    // The second use of L needs less accuracy, and a shorter formula amplifies roughness less.
    struct Tangential {
        Formulas fine, coarse;
    };

    void evaluate(Side side, const std::vector<double>& data, double factor, double screening,
                  std::vector<double>& terms);
    void damp(Side side, double screening, double* values);

    const Scheme& scheme_;
    struct {
        Extrapolation inner, outer, bottom, top;
    } extrapolations_;
    Tangential along_r_, along_z_;
    std::vector<double> traces_, first_, second_;
};

} // namespace axipoisson::detail
