#include "axial/basis.hpp"

#include "axial/sizes.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace axipoisson::detail {
namespace {

// A dense basis costs its length for each point, and every face costs a radial solve for each node
// of a contour.
constexpr Index longest_dense_run = 128, shortest_series = 64;

bool is_symmetric(const Line& line, Index k) {
    return line.resistance_below[k] == line.resistance_above[k];
}

bool are_alike(const Line& line, Index k, Index other) {
    return is_symmetric(line, k) && is_symmetric(line, other) &&
           line.resistance_below[k] == line.resistance_below[other] &&
           line.weight[k] == line.weight[other] && line.reaction[k] == line.reaction[other];
}

// The part of a whole step that point k owns.
double share_of(const Line& line, Index k) {
    return line.resistance_below[k] == 0 || line.resistance_above[k] == 0 ? 0.5 : 1;
}

bool is_one_series(const Line& line) {
    if (line.low.kind == Boundary::free || line.high.kind == Boundary::free)
        return false;
    const Index first = line.points.first;
    const double half_step = line.resistance_above[first];
    for (Index k = first; k < line.points.end; ++k) {
        const double ratio = share_of(line, k) / share_of(line, first);
        for (const double resistance : {line.resistance_below[k], line.resistance_above[k]})
            if (resistance != half_step && resistance != 0)
                return false;
        if (line.weight[k] != ratio * line.weight[first] ||
            line.reaction[k] != ratio * line.reaction[first])
            return false;
    }
    return true;
}

// The stretches of like points that are worth a transform, each trimmed to a quick length.
std::vector<Range> like_stretches(const Line& line) {
    const Index offset = line.unknowns.first, size = line.unknowns.size();
    std::vector<Range> stretches;
    for (Index first = 0, end = 1; first < size; first = end++) {
        while (end < size && are_alike(line, offset + first, offset + end))
            ++end;
        const Index length = end - first;
        if (length >= shortest_series) {
            // What is trimmed joins unlike points, if there are any beside it.
            const Index quick = quick_size_below(length);
            stretches.push_back(first > 0 ? Range{end - quick, end} : Range{0, quick});
        } else if (length == size && is_symmetric(line, offset)) {
            stretches.push_back({0, size});
        }
    }
    return stretches;
}

} // namespace

AxialMatrix AxialMatrix::part(Range columns) const {
    const auto copy = [&](const Row& row, Index count) {
        Row values(count);
        std::copy_n(row.data() + columns.first, count, values.data());
        return values;
    };
    const Index count = columns.size();
    return {count,
            false,
            copy(link, count + 1),
            copy(ground, count),
            copy(weight, count),
            copy(measure, count)};
}

AxialBasis::AxialBasis(const Line& line, bool on_nodes, const Options& options)
    : matrix_{line.unknowns.size(),          false,
              Row(line.unknowns.size() + 1), Row(line.unknowns.size()),
              Row(line.unknowns.size()),     Row(line.unknowns.size())},
      has_grounded_faces_(!is_one_series(line)) {
    const Stencil stencil = line.stencil();
    const Index count = stencil.size;
    std::copy_n(stencil.conductance, count + 1, matrix_.link.data());
    std::copy_n(stencil.reaction, count, matrix_.ground.data());
    std::copy_n(stencil.weight, count, matrix_.weight.data());
    std::copy_n(stencil.measure, count, matrix_.measure.data());

    if (!has_grounded_faces_) {
        matrix_.cyclic = line.low.kind == Boundary::periodic;
        if (!matrix_.cyclic) {
            matrix_.ground[0] += std::exchange(matrix_.link[0], 0.0);
            matrix_.ground[count - 1] += std::exchange(matrix_.link[count], 0.0);
        }
        const Index first = line.points.first, steps = line.points.size() - (on_nodes ? 1 : 0);
        const double share = share_of(line, first);
        add_series({0, count}, {line.low.kind, line.high.kind, on_nodes, steps},
                   0.5 / line.resistance_above[first], line.reaction[first] / share,
                   line.weight[first] / share, options);
    } else {
        Index done = 0;
        const auto add_dense_runs = [&](Range columns) {
            const Index pieces = (columns.size() + longest_dense_run - 1) / longest_dense_run;
            for (Index piece = 0; piece < pieces; ++piece)
                add_grounded_run(line, columns.piece(piece, pieces), false, options);
        };
        for (const Range stretch : like_stretches(line)) {
            add_dense_runs({done, stretch.first});
            add_grounded_run(line, stretch, true, options);
            done = stretch.end;
        }
        add_dense_runs({done, count});
    }
    for (const Run& run : runs_)
        work_size_ = std::max(work_size_, run.transform->work_size());
}

void AxialBasis::add_series(Range columns, const Series& series, double conductance,
                            double reaction, double weight, const Options& options) {
    runs_.push_back({columns, series, nullptr, series.make_transform(options)});
    for (Index m = 0; m < columns.size(); ++m) {
        const double chord = 2 * std::sin(0.5 * series.angle(m));
        eigenvalues_.push_back((conductance * chord * chord + reaction) / weight);
        norms_.push_back(weight * series.norm(m));
    }
}

void AxialBasis::add_grounded_run(const Line& line, Range columns, bool alike,
                                  const Options& options) {
    const Index first = line.unknowns.first + columns.first, last = first + columns.size() - 1;
    matrix_.link[columns.first] = matrix_.link[columns.end] = 0;
    matrix_.ground[columns.first] += line.conductance_to_face_below(first);
    matrix_.ground[columns.end - 1] += line.conductance_to_face_above(last);
    if (alike) {
        add_series(columns, {Boundary::dirichlet, Boundary::dirichlet, false, columns.size()},
                   0.5 / line.resistance_above[first], line.reaction[first], line.weight[first],
                   options);
        return;
    }
    std::vector<double> diagonal;
    for (Index j = columns.first; j < columns.end; ++j)
        diagonal.push_back(matrix_.link[j] + matrix_.link[j + 1] + matrix_.ground[j]);
    auto dense =
        std::make_unique<DenseTransform>(std::move(diagonal), &matrix_.link[columns.first],
                                         &matrix_.weight[columns.first], options.instruction_set);
    eigenvalues_.insert(eigenvalues_.end(), dense->eigenvalues().begin(),
                        dense->eigenvalues().end());
    norms_.resize(eigenvalues_.size(), 1);
    const DenseTransform* shapes = dense.get();
    runs_.push_back({columns, std::nullopt, shapes, std::move(dense)});
}

void AxialBasis::analyze(Rows rows, Table& work) const {
    for (const Run& run : runs_)
        run.transform->analyze(rows.from_column(run.first), work);
}

void AxialBasis::synthesize(Rows rows, Table& work) const {
    for (const Run& run : runs_)
        run.transform->synthesize(rows.from_column(run.first), work);
}

} // namespace axipoisson::detail
