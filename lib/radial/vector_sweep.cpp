// With the transfers t = -L and the pivots d, a mode's system is solved by
//
//     y[k] = source[k] + t[k-1] y[k-1]            u[k] = y[k] / d[k] + t[k] u[k+1]
//
// A slab eliminates as if nothing flowed in. Both recurrences are linear, so its outflow and its
// first solution are affine in its inflow and in the solution past it. Two scans over the slabs
// find those, and only such single rows pass between threads or processes.
#include "radial/sweep.hpp"
#include "simd/loops.hpp"

#include <algorithm>

namespace axipoisson::detail {
namespace {

class VectorSweep final : public Sweep {
  public:
    VectorSweep(const Slabs& slabs, Index modes, InstructionSet set)
        : loops_(kernels_for<Loops>(set)), slabs_(slabs), first_(slabs.all_rows().first),
          modes_(modes), transfers_(slabs.all_rows().size(), modes),
          inverse_pivots_(slabs.all_rows().size(), modes), whole_gain_(modes), carried_(modes) {
        for (const Range rows : slabs.rows)
            joints_.push_back({Table(rows.first > 0 ? rows.size() : 0, modes), Row(modes),
                               Row(modes), Row(modes), Row(modes), Row(modes), Row(modes)});
    }

    void store(Index mode, const Factorization& factors, double scale) override {
        whole_gain_[mode] = 1;
        for (Index slab = 0; slab < slabs_.count(); ++slab) {
            const Range rows = slabs_.rows[slab];
            Joint& joint = joints_[slab];
            double gain = 1;
            for (Index k = rows.first; k < rows.end; ++k) {
                const double transfer = -factors.multipliers()[k];
                const double inverse_pivot = scale / factors.pivots()[k];
                transfers_[k - first_][mode] = transfer;
                inverse_pivots_[k - first_][mode] = inverse_pivot;
                if (rows.first > 0) {
                    joint.responses[k - rows.first][mode] = gain * inverse_pivot;
                    joint.first_response[mode] += gain * inverse_pivot * gain;
                }
                gain *= transfer;
            }
            joint.gain[mode] = gain;
            whole_gain_[mode] *= gain;
        }
    }

    void eliminate(Index slab, Table& table) override {
        const Range rows = slabs_.rows[slab];
        Joint& joint = joints_[slab];
        if (rows.first > 0)
            joint.first_solution.clear();
        for (Index k = rows.first - first_; k < rows.end - first_; ++k) {
            if (k + first_ > rows.first)
                loops_.add_product(modes_, transfers_[k - 1], table[k - 1], table[k]);
            if (rows.first > 0)
                loops_.add_product(modes_, joint.responses[k + first_ - rows.first], table[k],
                                   joint.first_solution.data());
        }
        if (is_divided()) {
            const Index last = rows.end - 1 - first_;
            loops_.product(modes_, 1, transfers_[last], table[last], 1, joint.outflow.data());
        }
    }

    void scan(Table&) override {
        if (!is_divided())
            return;
        carried_.clear();
        if (slabs_.neighbours != nullptr) {
            carry_outward();
            slabs_.neighbours->pass_outward(whole_gain_.data(), carried_.data(), modes_);
        }
        carry_outward();

        for (Index slab = first_ > 0 ? 0 : 1; slab < slabs_.count(); ++slab) {
            Joint& joint = joints_[slab];
            loops_.add_product(modes_, joint.first_response.data(), joint.inflow.data(),
                               joint.first_solution.data());
        }
        carried_.clear();
        if (slabs_.neighbours != nullptr) {
            carry_inward();
            slabs_.neighbours->pass_inward(whole_gain_.data(), carried_.data(), modes_);
        }
        carry_inward();
    }

    void substitute(Index slab, Table& table) override {
        const Range rows = slabs_.rows[slab];
        const Joint& joint = joints_[slab];
        const double* next = joint.solution_past.data();
        for (Index k = rows.end - 1 - first_; k >= rows.first - first_; --k) {
            loops_.scale_and_add_product(modes_, inverse_pivots_[k], transfers_[k], next, table[k]);
            if (rows.first > 0)
                loops_.add_product(modes_, joint.responses[k + first_ - rows.first],
                                   joint.inflow.data(), table[k]);
            next = table[k];
        }
    }

  private:
    // What joins a slab to the others.
    struct Joint {
        Table responses;    // y / d in each row for a unit inflow; none in the innermost slab
        Row first_response; // the first row's solution for a unit inflow
        Row gain;           // the product of the slab's transfers

        Row outflow, first_solution; // of this solve, as if the slab stood alone
        Row inflow, solution_past;   // of this solve, from the scans
    };

    bool is_divided() const { return slabs_.count() > 1 || slabs_.neighbours != nullptr; }

    // Records what enters a slab, and leaves in `carried_` what the slab passes on.
    void carry(const Row& own, const Row& gain, Row& entering) {
        std::swap(carried_, entering);
        std::copy_n(own.data(), modes_, carried_.data());
        loops_.add_product(modes_, gain.data(), entering.data(), carried_.data());
    }

    void carry_outward() {
        for (Joint& joint : joints_)
            carry(joint.outflow, joint.gain, joint.inflow);
    }

    void carry_inward() {
        for (auto joint = joints_.rbegin(); joint != joints_.rend(); ++joint)
            carry(joint->first_solution, joint->gain, joint->solution_past);
    }

    const Loops& loops_;
    Slabs slabs_;
    Index first_, modes_;
    Table transfers_, inverse_pivots_;
    std::vector<Joint> joints_;
    Row whole_gain_, carried_;
};

} // namespace

std::unique_ptr<Sweep> make_vector_sweep(const Slabs& slabs, Index modes, InstructionSet set) {
    return std::make_unique<VectorSweep>(slabs, modes, set);
}

} // namespace axipoisson::detail
