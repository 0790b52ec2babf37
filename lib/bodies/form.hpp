// Linear forms in the numbers of a solve. The set-up derives them, and a solve only evaluates them.
#pragma once

#include "operator/operator.hpp"

#include <cstdint>
#include <map>
#include <span>

namespace axipoisson::detail {

struct Variable {
    enum class Kind {
        zero,
        potential, ///< at the point (a, b), which is an unknown
        density,   ///< -source_scale unit^2 f at that point, with a singular problem's offset
        response,  ///< the source that the correction puts at that point
        datum,     ///< of side a, at place b
        electrode, ///< the potential of electrode a
        charge     ///< the surface charge of piece a
    };

    Kind kind = Kind::zero;
    Index a = 0, b = 0;

    static Variable at(Kind kind, Point point) { return {kind, point.i, point.j}; }
    Point point() const { return {a, b}; }

    auto operator<=>(const Variable&) const = default;
};

class Form {
  public:
    struct Term {
        Variable variable;
        double coefficient;
    };

    Form() = default;
    Form(Variable variable, double coefficient) { add(variable, coefficient); }

    Form& add(Variable variable, double coefficient);
    Form& add(const Form& other, double factor = 1);

    /// Joins like terms, and drops those that cancel to round-off.
    Form& simplify();

    bool empty() const { return terms_.empty(); }
    bool has(Variable::Kind kind) const;
    const std::vector<Term>& terms() const { return terms_; }

  private:
    std::vector<Term> terms_;
};

/// A slot for the value of each variable in use.
class Values {
  public:
    struct Slot {
        Variable variable;
        std::int32_t place;
    };

    std::int32_t slot_of(Variable variable);

    std::span<const Slot> slots(Variable::Kind kind) const {
        return by_kind_[static_cast<std::size_t>(kind)];
    }
    Index size() const { return std::ssize(values_); }
    double& operator[](Index slot) { return values_[slot]; }
    double operator[](Index slot) const { return values_[slot]; }

  private:
    std::map<Variable, std::int32_t> places_;
    std::array<std::vector<Slot>, 7> by_kind_;
    std::vector<double> values_;
};

/// Forms as the rows of a sparse matrix.
class FormRows {
  public:
    void append(Form form, Values& values);

    Index size() const { return std::ssize(starts_) - 1; }
    double evaluate(Index row, const Values& values) const;

  private:
    std::vector<Index> starts_{0};
    std::vector<std::int32_t> slots_;
    std::vector<double> coefficients_;
};

} // namespace axipoisson::detail
