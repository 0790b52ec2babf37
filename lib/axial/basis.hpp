// The basis along z, in which the radial systems are independent.
#pragma once

#include "axial/dense_transform.hpp"
#include "axial/series.hpp"
#include "operator/line.hpp"

#include <optional>

namespace axipoisson::detail {

/// Consecutive columns with a basis of their own. Its modes take the places of its columns.
struct Run : Range {
    std::optional<Series> series;          ///< if its points are alike
    const DenseTransform* dense = nullptr; ///< if they are not
    std::unique_ptr<Transform> transform = nullptr;
};

/// The axial matrix that the basis diagonalizes, with a row for each column of unknowns:
///
///     (Z u)[j] = link[j] (u[j] - u[j-1]) + link[j+1] (u[j] - u[j+1]) + ground[j] u[j]
struct AxialMatrix {
    Index size;
    bool cyclic; ///< if not, the first and last links are zero
    Row link, ground, weight, measure;

    /// Some of its rows, with the links that lead out of them. It is never cyclic.
    AxialMatrix part(Range columns) const;
};

/// Equally spaced points between closed or periodic ends are one run, and the matrix is the
/// operator's own. Any other line is cut into runs that are each grounded on their two faces, and
/// corrections/faces.hpp finds the potentials that those faces really have.
///
/// Columns are the line's unknowns, counted from zero.
class AxialBasis {
  public:
    AxialBasis(const Line& line, bool on_nodes, const Options& options);

    Index size() const { return matrix_.size; }
    const AxialMatrix& matrix() const { return matrix_; }
    const std::vector<Run>& runs() const { return runs_; }
    bool has_grounded_faces() const { return has_grounded_faces_; }

    /// Z shape = eigenvalue weight shape, and the norm is the sum of weight shape^2.
    double eigenvalue(Index mode) const { return eigenvalues_[mode]; }
    double norm(Index mode) const { return norms_[mode]; }

    /// See Transform. A row of sources analyzes into the modes' sources times their norms.
    void analyze(Rows rows, Table& work) const;
    void synthesize(Rows rows, Table& work) const;
    Index work_size() const { return work_size_; }

  private:
    void add_series(Range columns, const Series& series, double conductance, double reaction,
                    double weight, const Options& options);
    void add_grounded_run(const Line& line, Range columns, bool alike, const Options& options);

    AxialMatrix matrix_;
    bool has_grounded_faces_;
    std::vector<Run> runs_;
    std::vector<double> eigenvalues_, norms_;
    Index work_size_ = 0;
};

} // namespace axipoisson::detail
