#include "bodies/form.hpp"

#include <algorithm>
#include <cmath>

namespace axipoisson::detail {

Form& Form::add(Variable variable, double coefficient) {
    if (variable.kind != Variable::Kind::zero && coefficient != 0)
        terms_.push_back({variable, coefficient});
    return *this;
}

Form& Form::add(const Form& other, double factor) {
    for (const Term& term : other.terms_)
        add(term.variable, factor * term.coefficient);
    return *this;
}

Form& Form::simplify() {
    std::stable_sort(terms_.begin(), terms_.end(),
                     [](const Term& a, const Term& b) { return a.variable < b.variable; });
    std::size_t kept = 0;
    for (std::size_t k = 0; k < terms_.size();) {
        Term sum{terms_[k].variable, 0};
        double largest = 0;
        for (; k < terms_.size() && terms_[k].variable == sum.variable; ++k) {
            sum.coefficient += terms_[k].coefficient;
            largest = std::max(largest, std::abs(terms_[k].coefficient));
        }
        if (std::abs(sum.coefficient) > 1e-15 * largest)
            terms_[kept++] = sum;
    }
    terms_.resize(kept);
    return *this;
}

bool Form::has(Variable::Kind kind) const {
    return std::any_of(terms_.begin(), terms_.end(),
                       [kind](const Term& term) { return term.variable.kind == kind; });
}

std::int32_t Values::slot_of(Variable variable) {
    const auto [entry, is_new] =
        places_.emplace(variable, static_cast<std::int32_t>(values_.size()));
    if (is_new) {
        by_kind_.at(static_cast<std::size_t>(variable.kind)).push_back({variable, entry->second});
        values_.push_back(0);
    }
    return entry->second;
}

void FormRows::append(Form form, Values& values) {
    for (const Form::Term& term : form.simplify().terms()) {
        slots_.push_back(values.slot_of(term.variable));
        coefficients_.push_back(term.coefficient);
    }
    starts_.push_back(std::ssize(slots_));
}

// Two sums, so that neither waits for the other.
double FormRows::evaluate(Index row, const Values& values) const {
    double even = 0, odd = 0;
    Index k = starts_[row];
    for (; k + 1 < starts_[row + 1]; k += 2) {
        even += coefficients_[k] * values[slots_[k]];
        odd += coefficients_[k + 1] * values[slots_[k + 1]];
    }
    return even + (k < starts_[row + 1] ? odd + coefficients_[k] * values[slots_[k]] : odd);
}

} // namespace axipoisson::detail
