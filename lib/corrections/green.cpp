#include "corrections/green.hpp"

#include "radial/ladder.hpp"
#include "support/interrupt.hpp"

#include <cmath>
#include <utility>

namespace axipoisson::detail {
namespace {

// The inverses of many radial systems, between some rows. Inside a source, a solution falls from
// row to row by factors that do not depend on where the source is. Symmetry gives the rest.
template <class T> class RadialInverses {
  public:
    RadialInverses(const std::vector<Index>& rows, Index systems) : rows_(rows), systems_(systems) {
        require_memory(3.0 * sizeof(T) / sizeof(double) *
                       static_cast<double>(std::ssize(rows) * systems));
        diagonals_.resize(rows.size() * systems);
        transfers_ = responses_ = diagonals_;
    }

    void set(Index system, const Stencil& radial, T mu, T wall) {
        // The admittances to ground from each row, through the link inside it and the one outside.
        std::vector<T> inside(radial.size, radial.conductance[0]);
        const auto shunt = [&](Index i) { return radial.reaction[i] + mu * radial.weight[i]; };
        const auto behind = [](double link, T rest) { return link * (rest / (rest + link)); };
        for (Index i = 1; i < radial.size; ++i)
            inside[i] = behind(radial.conductance[i], inside[i - 1] + shunt(i - 1));
        T outside = wall, transfer = 1;
        Index listed = std::ssize(rows_) - 1;
        for (Index i = radial.size - 1; listed >= 0; --i) {
            if (i + 1 < radial.size)
                transfer *=
                    radial.conductance[i + 1] / (inside[i] + shunt(i) + radial.conductance[i + 1]);
            if (i == rows_[listed]) {
                diagonals_[listed * systems_ + system] = 1.0 / (inside[i] + shunt(i) + outside);
                transfers_[listed-- * systems_ + system] = std::exchange(transfer, 1);
            }
            if (i > 0)
                outside = behind(radial.conductance[i], outside + shunt(i));
        }
    }

    void set_constant(Index system, T value) {
        for (Index listed = 0; listed < std::ssize(rows_); ++listed) {
            diagonals_[listed * systems_ + system] = value;
            transfers_[listed * systems_ + system] = 1;
        }
    }

    // Finds the responses to a unit source in one of the listed rows.
    void place_source(Index source) {
        std::copy_n(&diagonals_[source * systems_], systems_, &responses_[source * systems_]);
        for (Index k = source * systems_ - 1; k >= 0; --k)
            responses_[k] = transfers_[k] * responses_[k + systems_];
        std::vector<T> products(systems_, 1);
        for (Index k = (source + 1) * systems_; k < std::ssize(responses_); k += systems_)
            for (Index system = 0; system < systems_; ++system) {
                products[system] *= transfers_[k - systems_ + system];
                responses_[k + system] = products[system] * diagonals_[k + system];
            }
    }

    const T* responses(Index listed) const { return &responses_[listed * systems_]; }

  private:
    const std::vector<Index>& rows_;
    Index systems_;
    std::vector<T> diagonals_, transfers_, responses_; // a transfer leads from the next listed row
};

// The targets, counted from the first unknown.
struct Targets {
    Targets(const PointList& list, const Operator& equations, const AxialBasis& basis) {
        std::vector<Index> run_of(basis.size());
        for (Index run = 0; run < std::ssize(basis.runs()); ++run)
            std::fill_n(&run_of[basis.runs()[run].first], basis.runs()[run].size(), run);
        for (const Point& point : list.points)
            columns.push_back(point.j - equations.axial.unknowns.first);
        distinct = columns;
        std::sort(distinct.begin(), distinct.end());
        distinct.erase(std::unique(distinct.begin(), distinct.end()), distinct.end());
        for (const Index column : columns) {
            runs.push_back(run_of[column]);
            slots.push_back(std::lower_bound(distinct.begin(), distinct.end(), column) -
                            distinct.begin());
        }
        for (const Index row : list.rows) {
            rows.push_back(row - equations.radial.unknowns.first);
            in_row.push_back(list.in_row(row));
        }
    }

    // Those of a listed row that lie in a run.
    Range in_run(Index listed, Index run) const {
        const auto [first, end] = std::equal_range(runs.begin() + in_row[listed].first,
                                                   runs.begin() + in_row[listed].end, run);
        return {first - runs.begin(), end - runs.begin()};
    }

    std::vector<Index> rows, distinct; // rows and columns that hold any
    std::vector<Range> in_row;         // for each of those rows
    std::vector<Index> columns, runs,
        slots; // of each; a slot is a place among the distinct columns
};

// Between grounded faces, a source acts only in its own run.
class ModeSum {
  public:
    ModeSum(const Operator& equations, const AxialBasis& basis, const double* admittances,
            const Loops& loops, const Targets& targets)
        : basis_(basis), loops_(loops), targets_(targets), inverses_(targets.rows, basis.size()),
          held_(std::clamp(most_held_values / basis.size(), Index{1}, std::ssize(targets.distinct)),
                -1),
          shapes_(std::ssize(held_), basis.size(), Table::Untouched{}), source_(basis.size()),
          amplitudes_(basis.size()), work_(transform_work_rows, basis.work_size()) {
        for (Index mode = 0; mode < basis.size(); ++mode) {
            poll_interrupt();
            inverses_.set(mode, equations.radial.stencil(),
                          basis.eigenvalue(mode) + equations.combination.shift, admittances[mode]);
        }
    }

    void place_source(Index listed) { inverses_.place_source(listed); }

    void add(Index source, std::vector<double>& potentials) {
        const Run& run = basis_.runs()[targets_.runs[source]];
        const double* const shape = shape_at(source);
        for (Index m = 0; m < run.size(); ++m)
            source_[m] = shape[m] / basis_.norm(run.first + m);
        for (Index listed = 0; listed < std::ssize(targets_.rows); ++listed) {
            const Range points = targets_.in_run(listed, targets_.runs[source]);
            if (points.size() == 0)
                continue;
            const double* const responses = inverses_.responses(listed) + run.first;
            const Index modes = significant(responses, run);
            const bool transforms = points.size() * modes > cost_of_transform * run.size();
            loops_.product(transforms ? run.size() : modes, 1, responses, source_.data(), 1,
                           amplitudes_.data());
            if (transforms)
                run.transform->synthesize(one_row(amplitudes_.data()), work_);
            for (Index point = points.first; point < points.end; ++point)
                potentials[point] +=
                    transforms ? amplitudes_[targets_.columns[point] - run.first]
                               : loops_.dot(modes, amplitudes_.data(), shape_at(point), 1);
        }
    }

  private:
    static constexpr Index most_held_values = Index{1} << 23, cost_of_transform = 12;

    // Short waves die out within a few rows. A Fourier series has long ones at both ends.
    static Index significant(const double* responses, const Run& run) {
        if (run.series && run.series->low == Boundary::periodic)
            return run.size();
        const double least = 1e-18 * responses[std::min(Index{1}, run.size() - 1)];
        return std::partition_point(responses, responses + run.size(),
                                    [least](double response) { return response > least; }) -
               responses;
    }

    // The values of the run's modes at a target.
    const double* shape_at(Index point) {
        const Index slot = targets_.slots[point] % std::ssize(held_),
                    column = targets_.columns[point];
        if (std::exchange(held_[slot], column) != column) {
            const Run& run = basis_.runs()[targets_.runs[point]];
            shapes_.clear(slot, slot + 1);
            shapes_[slot][column - run.first] = 1;
            run.transform->analyze(shapes_.rows(slot, 1), work_);
        }
        return shapes_[slot];
    }

    const AxialBasis& basis_;
    const Loops& loops_;
    const Targets& targets_;
    RadialInverses<double> inverses_;
    std::vector<Index> held_; // the column whose shapes each row of the table holds
    Table shapes_;
    Row source_, amplitudes_;
    Table work_;
};

// Each node adds psi(target) weight gamma psi(source) times its radial inverse, where psi is the
// potential in a run when one of its faces has the potential 1. The mean of a pipe is one more
// node.
class NodeSum {
  public:
    NodeSum(const Operator& equations, const AxialBasis& basis, const Faces& faces,
            const Loops& loops, const Targets& targets)
        : faces_(faces), loops_(loops), targets_(targets), nodes_(std::ssize(faces.nodes())),
          count_(nodes_ + (faces.pipe_mean() != nullptr ? 1 : 0)), inverses_(targets.rows, count_),
          shapes_(std::ssize(targets.distinct), 4 * count_),
          potentials_(count_ * faces.network().size()), factors_(4 * count_) {
        for (Index k = 0; k < count_; ++k) {
            poll_interrupt();
            const Number z = k < nodes_ ? faces.nodes()[k].z : equations.combination.shift;
            if (k < nodes_)
                inverses_.set(k, equations.radial.stencil(), equations.combination.shift - z,
                              faces.nodes()[k].wall);
            else
                inverses_.set_constant(k, 1 / faces.pipe_mean()->cross_section());
            for (Index run = 0; run < std::ssize(basis.runs()); ++run)
                set_shapes(basis.matrix(), basis.runs()[run], run, k, z);
        }
    }

    void place_source(Index listed) { inverses_.place_source(listed); }

    void add(Index source, std::vector<double>& potentials) {
        set_face_potentials(source);
        for (Index listed = 0; listed < std::ssize(targets_.rows); ++listed) {
            Index run = -1;
            for (Index point = targets_.in_row[listed].first; point < targets_.in_row[listed].end;
                 ++point) {
                if (std::exchange(run, targets_.runs[point]) != targets_.runs[point])
                    set_factors(inverses_.responses(listed), run);
                potentials[point] +=
                    loops_.dot(4 * count_, factors_.data(), shapes_[targets_.slots[point]], 1);
            }
        }
    }

  private:
    const Contact& contact(Index run, Index end) const {
        return faces_.network().contacts()[2 * run + end];
    }

    void set_shapes(const AxialMatrix& matrix, Range columns, Index run, Index node, Number z) {
        const auto slot_of = [&](Index column) {
            return std::lower_bound(targets_.distinct.begin(), targets_.distinct.end(), column) -
                   targets_.distinct.begin();
        };
        const Range slots{slot_of(columns.first), slot_of(columns.end)};
        if (slots.size() == 0)
            return;
        std::vector<Number> shunts;
        for (Index j = columns.first; j < columns.end; ++j)
            shunts.push_back(matrix.ground[j] + z * matrix.weight[j]);
        const Ladder<Number> ladder(
            {matrix.link.data() + columns.first + 1, matrix.link.data() + columns.end},
            std::move(shunts));
        for (const Index end : {0, 1}) {
            const std::vector<Number> shape = ladder.response(
                contact(run, end).column - columns.first, contact(run, end).conductance);
            for (Index slot = slots.first; slot < slots.end; ++slot) {
                const Number value = shape[targets_.distinct[slot] - columns.first];
                shapes_[slot][2 * end * count_ + node] = value.real();
                shapes_[slot][(2 * end + 1) * count_ + node] = value.imag();
            }
        }
    }

    void set_face_potentials(Index source) {
        const Index size = faces_.network().size();
        const double* const shape = shapes_[targets_.slots[source]];
        std::fill(potentials_.begin(), potentials_.end(), 0.0);
        for (Index k = 0; k < count_; ++k) {
            const std::span<Number> values(&potentials_[k * size], size);
            for (const Index end : {0, 1})
                if (const Index face = contact(targets_.runs[source], end).face; face >= 0)
                    values[face] +=
                        Number(shape[2 * end * count_ + k], shape[(2 * end + 1) * count_ + k]);
            if (k < nodes_)
                FaceNetwork::solve(faces_.nodes()[k].factors, values);
            else
                faces_.pipe_mean()->solve(values);
        }
    }

    // The conjugates, so that a dot product gives the real part.
    void set_factors(const Number* responses, Index run) {
        for (const Index end : {0, 1}) {
            const Index face = contact(run, end).face;
            for (Index k = 0; k < count_; ++k) {
                const Number a = responses[k],
                             b = face >= 0 ? potentials_[k * faces_.network().size() + face] : 0;
                factors_[2 * end * count_ + k] = a.real() * b.real() - a.imag() * b.imag();
                factors_[(2 * end + 1) * count_ + k] = -(a.real() * b.imag() + a.imag() * b.real());
            }
        }
    }

    const Faces& faces_;
    const Loops& loops_;
    const Targets& targets_;
    Index nodes_, count_;
    RadialInverses<Number> inverses_;
    Table shapes_; // for each distinct column: real and imaginary parts of psi for the lower face,
                   // then the upper
    std::vector<Number> potentials_; // [node][face]
    Row factors_;
};

} // namespace

void ModalGreensFunction::evaluate(const PointList& targets, const PointList& sources,
                                   const Column& take) {
    const Targets counted(targets, equations_, basis_);
    ModeSum modes(equations_, basis_, admittances_, loops_, counted);
    std::optional<NodeSum> nodes;
    if (faces_ != nullptr)
        nodes.emplace(equations_, basis_, *faces_, loops_, counted);

    std::vector<double> potentials(targets.size());
    for (const Index row : sources.rows) {
        const Index listed =
            std::lower_bound(targets.rows.begin(), targets.rows.end(), row) - targets.rows.begin();
        modes.place_source(listed);
        if (nodes)
            nodes->place_source(listed);
        for (Index source = sources.in_row(row).first; source < sources.in_row(row).end; ++source) {
            poll_interrupt();
            std::fill(potentials.begin(), potentials.end(), 0.0);
            const Index place = targets.find(sources.points[source]);
            modes.add(place, potentials);
            if (nodes)
                nodes->add(place, potentials);
            take(source, potentials);
        }
    }
}

} // namespace axipoisson::detail
