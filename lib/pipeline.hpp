#pragma once

#include "electrodes/conductors.hpp"
#include "equation.hpp"
#include "field.hpp"
#include "operator/operator.hpp"

#include <axipoisson/photoionization.hpp>
#include <axipoisson/report.hpp>

#include <atomic>

namespace axipoisson::detail {

/// What the caller calls the source and the result, for messages.
struct ArrayNames {
    const char *source = "f", *result = "phi";
};

/// A process's rows, if they lie in several arrays. Any thread may read or write its own rows.
class RowPieces {
  public:
    virtual ~RowPieces() = default;

    virtual void read(Range rows, View<double> tile) const = 0;
    virtual void write(Range rows, View<const double> tile) const = 0;
};

/// Checks the terms of a photoionization model.
AXIPOISSON_API std::vector<Coefficients>
equations_of(const std::vector<PhotoionizationTerm>& terms);

/// A solve from end to end: one forward transform, the radial systems of one or more equations, and
/// one inverse transform of their sum. Outputs are first written in the last of these.
///
/// What this file exports is for the MPI library of the same build alone.
class Pipeline {
  public:
    /// Checks the arguments, and sets up for the whole grid.
    static std::unique_ptr<Pipeline> create(Grid grid, const Boundaries& kinds,
                                            const std::vector<Coefficients>& equations,
                                            const std::vector<Electrode>& electrodes,
                                            const Options& options);

    /// For some of the rows, with checked arguments. The views of a solve then hold these rows
    /// alone, while boundary values are those of the whole grid.
    AXIPOISSON_API Pipeline(Grid grid, const Boundaries& kinds,
                            const std::vector<Coefficients>& equations,
                            const std::vector<Electrode>& electrodes, const Options& options,
                            Range rows, Neighbours* neighbours);
    AXIPOISSON_API ~Pipeline();

    const Grid& grid() const { return space_.grid; }

    /// The most numbers that one scan over the neighbours passes along.
    Index scan_length() const { return space_.modes().slots * strategy_.terms; }

    /// Checks the arguments, and takes the two steps below. `field` may be null.
    Report solve(ArrayNames names, View<const double> f, View<double> phi, const FieldViews* field,
                 const BoundaryValues& values);

    /// Both are false if something is not finite. They need a FloatingPointScope. `pieces`, if
    /// given, stand in for f and phi, and there is no field. The second reads f again.
    AXIPOISSON_API bool take_source(View<const double> f, const BoundaryValues& values,
                                    const RowPieces* pieces = nullptr);
    AXIPOISSON_API bool give_solution(View<double> phi, const FieldViews* field, Report& report,
                                      const RowPieces* pieces = nullptr);

    /// dphi/dr on a free outer side, once the last row has been given to pieces.
    const std::vector<double>& wall_derivative() const { return data_.outer; }

  private:
    View<double> room_cells(const Block& block) const;
    View<const double> source_rows(const Block& block) const;
    void start_block(const Block& block, const double* upcoming, Scratch& scratch);
    void finish_block(const Block& block, View<double> rows, bool needs_wall,
                      const double* upcoming, Scratch& scratch);

    Strategy strategy_;
    Discretization space_;
    Operator operator_;
    std::vector<std::unique_ptr<Equation>> equations_;
    std::unique_ptr<Conductors> conductors_;
    SideData data_;
    std::optional<View<const double>> source_; ///< of this solve, unless it was copied to the rooms
    Table spare_rows_;
    std::atomic<bool> busy_ = false;
};

} // namespace axipoisson::detail
