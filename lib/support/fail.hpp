// Builds the message of an Error from words and numbers.
#pragma once

#include <axipoisson/error.hpp>
#include <axipoisson/view.hpp>

#include <concepts>
#include <string>

namespace axipoisson::detail {

/// The shortest digits that give the value back, whatever the locale.
std::string text(double value);

template <std::integral T> std::string text(T value) {
    return std::to_string(value);
}

inline std::string text(std::string words) {
    return words;
}

template <class... Parts> [[noreturn]] void fail(const Parts&... parts) {
    std::string message;
    ((message += text(parts)), ...);
    throw Error(message);
}

void require_finite(const char* name, double value);
void require_positive(const char* name, double value);
void require_cell_count(const char* name, Index count);

} // namespace axipoisson::detail
