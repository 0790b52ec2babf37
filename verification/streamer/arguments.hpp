#pragma once

#include <cmath>
#include <cstdlib>
#include <map>
#include <stdexcept>
#include <string>

namespace streamer {

/// Arguments of the form name=value. The studies hold the defaults.
class Arguments {
  public:
    Arguments(int count, char** words) {
        for (int k = 1; k < count; ++k) {
            const std::string word = words[k];
            values_[word.substr(0, word.find('='))] = word.substr(word.find('=') + 1);
        }
    }

    const std::string& text(const std::string& name) const {
        if (!values_.contains(name))
            throw std::invalid_argument("the argument " + name + "=VALUE is missing");
        return values_.at(name);
    }

    double number(const std::string& name) const {
        char* end = nullptr;
        const double value = std::strtod(text(name).c_str(), &end);
        if (*end != '\0' || !(value > 0 && std::isfinite(value)))
            throw std::invalid_argument(name + " is " + text(name) +
                                        "; it must be a positive number");
        return value;
    }

    int count(const std::string& name) const {
        const double value = number(name);
        if (value != std::floor(value) || value > 1e6)
            throw std::invalid_argument(name + " is " + text(name) +
                                        "; it must be a whole number up to a million");
        return static_cast<int>(value);
    }

    template <class T>
    T choice(const std::string& name, const std::map<std::string, T>& options) const {
        std::string known;
        for (const auto& [key, option] : options) {
            if (key == text(name))
                return option;
            known += " " + key;
        }
        throw std::invalid_argument(name + " is " + text(name) + "; it must be one of" + known);
    }

  private:
    std::map<std::string, std::string> values_;
};

} // namespace streamer
