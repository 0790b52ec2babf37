// From Python objects to the library's types. Arrays come through the buffer protocol, so the
// extension depends on no version of NumPy.
#pragma once

#include <axipoisson/error.hpp>
#include <axipoisson/options.hpp>
#include <axipoisson/solver3d.hpp>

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
constexpr Names<Azimuthal, 2> azimuthals{{"spectral", "differences"}};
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

    View3d<T> view3d() const {
        return {static_cast<T*>(info_.ptr),
                info_.shape[0],
                info_.shape[1],
                info_.shape[2],
                info_.strides[0] / element,
                info_.strides[1] / element,
                info_.strides[2] / element};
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
template <class Data> class BorrowedValues {
  public:
    explicit BorrowedValues(const py::tuple& data)
        : values_{side(data[0]),          side(data[1]),          side(data[2]), side(data[3]),
                  line(data[4]).values(), data[5].cast<double>(), side(data[6])} {}

    const Data& get() const { return values_; }

  private:
    Profile line(const py::object& given) {
        if (py::isinstance<py::float_>(given)) {
            return given.cast<double>();
        }
        return arrays_.emplace_back(given.cast<py::buffer>(), 1).span();
    }

    decltype(Data::inner) side(const py::object& given) {
        if constexpr (std::is_same_v<Data, BoundaryValues3d>) {
            if (!py::isinstance<py::float_>(given) && given.attr("ndim").cast<int>() == 2) {
                return arrays_.emplace_back(given.cast<py::buffer>(), 2).view();
            }
        }
        return line(given);
    }

    std::vector<Input> arrays_;
    Data values_;
};

using Values = BorrowedValues<BoundaryValues>;
using Values3d = BorrowedValues<BoundaryValues3d>;

} // namespace axipoisson::python
