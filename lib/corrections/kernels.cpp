#include "corrections/kernels.hpp"

#include "simd/complex.hpp"

namespace axipoisson::detail {
namespace {

using Numbers = Complex<Vector>;

// With a = scale (eigenvalue + real part) and b = scale height, an entry is scale (a - i b) / (a^2
// + b^2).
void to_nodes(const CauchyMatrix& matrix, const double* values, double* plain, double* weighted) {
    for (Index k = 0; k < matrix.nodes; k += lanes) {
        const Vector scale = load(matrix.scale + k), offset = scale * load(matrix.real_part + k);
        const Vector b = scale * load(matrix.height + k), b_squared = b * b;
        Numbers sum{}, weighted_sum{};
        for (Index m = 0; m < matrix.modes; ++m) {
            const Vector a = matrix.eigenvalue[m] * scale + offset;
            const Vector quotient = values[m] / (a * a + b_squared), real = a * quotient;
            sum = sum + Numbers{real, quotient};
            weighted_sum = weighted_sum + scaled(matrix.wall[m], Numbers{real, quotient});
        }
        store_split(plain + k, matrix.nodes, scaled(scale, Numbers{sum.re, -b * sum.im}));
        store_split(weighted + k, matrix.nodes,
                    scaled(scale, Numbers{weighted_sum.re, -b * weighted_sum.im}));
    }
}

void to_modes(const CauchyMatrix& matrix, const double* plain, const double* weighted,
              double* values) {
    for (Index m = 0; m < matrix.modes; m += lanes)
        store(values + m, Vector{});
    for (Index k = 0; k < matrix.nodes; ++k) {
        const double scale = matrix.scale[k], offset = scale * matrix.real_part[k];
        const double b = scale * matrix.height[k], b_squared = b * b;
        const Complex<double> first{scale * plain[k], scale * b * plain[matrix.nodes + k]};
        const Complex<double> second{scale * weighted[k], scale * b * weighted[matrix.nodes + k]};
        for (Index m = 0; m < matrix.modes; m += lanes) {
            const Vector a = load(matrix.eigenvalue + m) * scale + offset;
            const Vector numerator =
                load(matrix.wall + m) * (a * first.re + first.im) - (a * second.re + second.im);
            store(values + m, load(values + m) + numerator / (a * a + b_squared));
        }
    }
}

// The systems of the nodes from one on, as many as a vector holds.
class SomeNodes {
  public:
    SomeNodes(const NodeSystems& systems, Index node, Numbers* solutions)
        : systems_(systems), node_(node), solutions_(solutions),
          pivots_(systems.inverse_pivots + place(systems.rows)),
          network_(systems.network + place(3 * systems.faces)) {}

    void solve_along_r(const NodeSources& sources) const {
        const Index rows = systems_.rows, faces = systems_.faces;
        for (Index k = 0; k < rows * faces; ++k)
            solutions_[k] = {Vector{} + sources.common[k], Vector{}};
        for (const SourceByNode* source = sources.further;
             source < sources.further + sources.further_count; ++source)
            for (Index i = 0; i < rows; ++i)
                at(i, source->face) =
                    at(i, source->face) + scaled(source->profile[i], of_face(source->factors, 0));
        for (Index face = 0; face < faces; ++face)
            at(rows - 1, face) = at(rows - 1, face) + of_face(sources.last_row, face);

        for (Index face = 0; face < faces; ++face)
            at(0, face) = at(0, face) * factor(pivots_, 0);
        for (Index i = 1; i < rows; ++i) {
            const Numbers pivot = factor(pivots_, i);
            for (Index face = 0; face < faces; ++face)
                at(i, face) =
                    (at(i, face) + scaled(systems_.conductance[i], at(i - 1, face))) * pivot;
        }
        for (Index i = rows - 2; i >= 0; --i) {
            const Numbers transfer = scaled(systems_.conductance[i + 1], factor(pivots_, i));
            for (Index face = 0; face < faces; ++face)
                at(i, face) = at(i, face) + transfer * at(i + 1, face);
        }
    }

    void apply_network(Index row) const {
        const Index last = systems_.faces - 1;
        for (Index face = 0; face < last; ++face) {
            at(row, face + 1) = at(row, face + 1) + factor(network_, 3 * face + 1) * at(row, face);
            if (systems_.cyclic)
                at(row, last) = at(row, last) + factor(network_, 3 * face + 2) * at(row, face);
        }
        at(row, last) = factor(network_, 3 * last) * at(row, last);
        for (Index face = last - 1; face >= 0; --face) {
            at(row, face) = factor(network_, 3 * face) * at(row, face) +
                            factor(network_, 3 * face + 1) * at(row, face + 1);
            if (systems_.cyclic)
                at(row, face) = at(row, face) + factor(network_, 3 * face + 2) * at(row, last);
        }
    }

    Numbers& at(Index row, Index face) const { return solutions_[row * systems_.faces + face]; }

    Numbers of_face(const double* values, Index face) const {
        return load_split<Vector>(values + 2 * systems_.nodes * face + node_, systems_.nodes);
    }

  private:
    Index place(Index per_group) const {
        return node_ / node_group * per_group * 2 * node_group + node_ % node_group;
    }

    static Numbers factor(const double* factors, Index k) {
        return load_split<Vector>(factors + 2 * node_group * k, node_group);
    }

    const NodeSystems systems_;
    Index node_;
    Numbers* solutions_;
    const double *pivots_, *network_;
};

void solve(const NodeSystems& systems, const NodeSources& sources, double* potentials,
           double* on_wall, double* work) {
    const Index rows = systems.rows, faces = systems.faces;
    auto* const sums = reinterpret_cast<Vector*>(work);
    auto* const solutions = reinterpret_cast<Numbers*>(sums + rows * faces);
    for (Index k = 0; k < rows * faces; ++k)
        sums[k] = Vector{};
    for (Index node = 0; node < systems.nodes; node += lanes) {
        const SomeNodes some(systems, node, solutions);
        some.solve_along_r(sources);
        for (Index face = 0; face < faces; ++face)
            some.at(rows, face) = some.at(rows - 1, face) + some.of_face(on_wall, face);
        for (Index row = 0; row <= rows; ++row)
            some.apply_network(row);
        for (Index k = 0; k < rows * faces; ++k)
            sums[k] += solutions[k].re;
        for (Index face = 0; face < faces; ++face)
            store_split(on_wall + 2 * systems.nodes * face + node, systems.nodes,
                        some.at(rows, face));
    }
    for (Index k = 0; k < rows * faces; ++k)
        potentials[k] = total(sums[k]);
}

constexpr FaceKernels table{to_nodes, to_modes, solve};

} // namespace

const FaceKernels* FaceKernels::of(Target) {
    return &table;
}

} // namespace axipoisson::detail
