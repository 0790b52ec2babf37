// From Python objects to the library's types. Arrays come through the buffer protocol, so the
// extension depends on no version of NumPy.
#pragma once

#include <axipoisson/error.hpp>
#include <axipoisson/options.hpp>
#include <axipoisson/problem.hpp>

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <array>
#include <cstdint>
#include <string>

namespace axipoisson::python {

namespace py = pybind11;

/// The names of an enumeration, in the order of its enumerators.
template <class Enum, std::size_t count> struct Names {
    std::array<const char*, count> names;

    Enum parse(const char* argument, const py::handle& given) const {
        std::string choices;
        for (std::size_t index = 0; index < count; ++index) {
            if (py::isinstance<py::str>(given) && given.equal(py::str(names[index]))) {
                return static_cast<Enum>(index);
            }
            choices += std::string(index == 0 ? "'" : ", '") + names[index] + "'";
        }
        throw Error(std::string(argument) + " is " + std::string(py::repr(given)) +
                    "; it must be one of " + choices);
    }
};

constexpr Names<Boundary, 4> boundaries{{"dirichlet", "neumann", "periodic", "free"}};
constexpr Names<Planning, 2> plannings{{"estimate", "measure"}};
constexpr Names<RadialSolver, 2> radial_solvers{{"vectorized", "lapack"}};
constexpr Names<Closure, 2> closures{{"exact", "bessel"}};
constexpr Names<InstructionSet, 4> instruction_sets{{"automatic", "baseline", "avx2", "avx512"}};

/// Holds an array's memory for one call, so that it stays put while the GIL is released.
template <class T> class Borrowed {
  public:
    Borrowed(const py::buffer& array, int dimensions) : info_(array.request(!std::is_const_v<T>)) {
        bool fits = info_.ndim == dimensions && info_.itemsize == element &&
                    info_.format.ends_with('d') &&
                    reinterpret_cast<std::uintptr_t>(info_.ptr) % alignof(T) == 0;
        for (int axis = 0; fits && axis < dimensions; ++axis) {
            const Index stride = info_.strides[axis];
            fits = info_.shape[axis] <= 1 ||
                   (dimensions == 1 ? stride == element : stride % element == 0);
        }
        if (!fits && info_.size > 0) {
            throw Error("the extension needs aligned float64 arrays; call it through axipoisson");
        }
    }

    View<T> view() const {
        return {static_cast<T*>(info_.ptr), info_.shape[0], info_.shape[1],
                info_.strides[0] / element, info_.strides[1] / element};
    }

    std::span<T> span() const {
        return {static_cast<T*>(info_.ptr), static_cast<std::size_t>(info_.size)};
    }

  private:
    static constexpr Index element = sizeof(T);
    py::buffer_info info_;
};

using Input = Borrowed<const double>;
using Output = Borrowed<double>;

/// Boundary data from (inner, outer, bottom, top, electrodes, applied_field, surface_charge):
/// floats and contiguous arrays.
class Values {
  public:
    explicit Values(const py::tuple& data)
        : values_{profile(data[0]), profile(data[1]),          profile(data[2]),
                  profile(data[3]), profile(data[4]).values(), data[5].cast<double>(),
                  profile(data[6])} {}

    const BoundaryValues& get() const { return values_; }

  private:
    Profile profile(const py::object& side) {
        if (py::isinstance<py::float_>(side)) {
            return side.cast<double>();
        }
        return arrays_.emplace_back(side.cast<py::buffer>(), 1).span();
    }

    std::vector<Input> arrays_;
    BoundaryValues values_;
};

} // namespace axipoisson::python
