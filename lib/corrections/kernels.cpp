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

// The systems of the nodes from one on, as many as a vector holds. With a fixed number of faces,
// which zero is not, a row's values stay in registers.
template <Index fixed_faces> class SomeNodes {
  public:
    SomeNodes(const NodeSystems& systems, Index node)
        : systems_(systems), node_(node), pivots_(systems.inverse_pivots + place(systems.rows)),
          network_(systems.network + place(3 * systems.faces)) {}

    // `work` holds the eliminated rows, and two more.
    void solve(const NodeSources& sources, Vector* sums, double* on_wall, Numbers* work) const {
        const Index rows = systems_.rows;
        Numbers few[2][fixed_faces + 1];
        Numbers* const row = fixed_faces > 0 ? few[0] : work + rows * faces();
        Numbers* const mixed = fixed_faces > 0 ? few[1] : row + faces();

        for_each_face([&](Index face) { row[face] = Numbers{}; });
        for (Index i = 0; i < rows; ++i) {
            const Numbers pivot = factor(pivots_, i);
            for_each_face([&](Index face) {
                row[face] =
                    (source_at(sources, i, face) + scaled(systems_.conductance[i], row[face])) *
                    pivot;
                work[i * faces() + face] = row[face];
            });
        }

        for_each_face([&](Index face) { mixed[face] = row[face] + of_face(on_wall, face); });
        apply_network(mixed);
        for_each_face([&](Index face) {
            store_split(on_wall + 2 * systems_.nodes * face + node_, systems_.nodes, mixed[face]);
        });

        for (Index i = rows - 1; i >= 0; --i) {
            const Numbers transfer =
                scaled(i + 1 < rows ? systems_.conductance[i + 1] : 0, factor(pivots_, i));
            for_each_face([&](Index face) {
                mixed[face] = row[face] = work[i * faces() + face] + transfer * row[face];
            });
            apply_network(mixed);
            for_each_face([&](Index face) { sums[i * faces() + face] += mixed[face].re; });
        }
    }

  private:
    Index faces() const { return fixed_faces > 0 ? fixed_faces : systems_.faces; }

    template <class Step> [[gnu::always_inline]] void for_each_face(const Step& step) const {
        for (Index face = 0; face < faces(); ++face)
            step(face);
    }

    [[gnu::always_inline]] Numbers source_at(const NodeSources& sources, Index i,
                                             Index face) const {
        Numbers source{sources.common[i * faces() + face] - Vector{}, Vector{}};
        for (Index k = 0; k < sources.further_count; ++k)
            if (const SourceByNode& further = sources.further[k]; further.face == face)
                source = source + scaled(further.profile[i], of_face(further.factors, 0));
        return i + 1 < systems_.rows ? source : source + of_face(sources.last_row, face);
    }

    [[gnu::always_inline]] void apply_network(Numbers* values) const {
        const Index last = faces() - 1;
        for (Index face = 0; face < last; ++face) {
            values[face + 1] = values[face + 1] + factor(network_, 3 * face + 1) * values[face];
            if (systems_.cyclic)
                values[last] = values[last] + factor(network_, 3 * face + 2) * values[face];
        }
        values[last] = factor(network_, 3 * last) * values[last];
        for (Index face = last - 1; face >= 0; --face) {
            values[face] = factor(network_, 3 * face) * values[face] +
                           factor(network_, 3 * face + 1) * values[face + 1];
            if (systems_.cyclic)
                values[face] = values[face] + factor(network_, 3 * face + 2) * values[last];
        }
    }

    Numbers of_face(const double* values, Index face) const {
        return load_split<Vector>(values + 2 * systems_.nodes * face + node_, systems_.nodes);
    }

    Index place(Index per_group) const {
        return node_ / node_group * per_group * 2 * node_group + node_ % node_group;
    }

    static Numbers factor(const double* factors, Index k) {
        return load_split<Vector>(factors + 2 * node_group * k, node_group);
    }

    const NodeSystems systems_;
    Index node_;
    const double *pivots_, *network_;
};

template <Index fixed_faces>
[[gnu::flatten]] void solve_with(const NodeSystems& systems, const NodeSources sources,
                                 double* potentials, double* on_wall, double* work) {
    const Index count = systems.rows * systems.faces;
    auto* const sums = reinterpret_cast<Vector*>(work);
    for (Index k = 0; k < count; ++k)
        sums[k] = Vector{};
    for (Index node = 0; node < systems.nodes; node += lanes)
        SomeNodes<fixed_faces>(systems, node)
            .solve(sources, sums, on_wall, reinterpret_cast<Numbers*>(sums + count));
    for (Index k = 0; k < count; ++k)
        potentials[k] = total(sums[k]);
}

void solve(const NodeSystems& systems, const NodeSources& sources, double* potentials,
           double* on_wall, double* work) {
    const auto run = systems.faces == 1   ? solve_with<1>
                     : systems.faces == 2 ? solve_with<2>
                                          : solve_with<0>;
    run(systems, sources, potentials, on_wall, work);
}

constexpr FaceKernels table{to_nodes, to_modes, solve};

} // namespace

const FaceKernels* FaceKernels::of(Target) {
    return &table;
}

} // namespace axipoisson::detail
