// Times a solve from Python and from C++ in turn. It embeds the interpreter, so that both calls run
// in one process, on the same arrays, under one clock.
#include <Python.h>

#include "support/csv.hpp"
#include "support/guarded.hpp"
#include "support/progress.hpp"

#include <axipoisson/axipoisson.hpp>

#include <algorithm>
#include <stdexcept>
#include <string>
#include <vector>

namespace ap = axipoisson;
using namespace verification;

namespace {

class Interpreter {
  public:
    Interpreter() {
        PyConfig config;
        PyConfig_InitPythonConfig(&config);
        PyConfig_SetBytesString(&config, &config.program_name, INTERPRETER);
        const PyStatus status = Py_InitializeFromConfig(&config);
        PyConfig_Clear(&config);
        if (PyStatus_Exception(status) != 0)
            Py_ExitStatusException(status);
        names_ = PyModule_GetDict(PyImport_AddModule("__main__"));
    }

    static PyObject* compile(const std::string& code) {
        return checked(Py_CompileString(code.c_str(), "python_call", Py_file_input));
    }

    void run(PyObject* code) const { Py_DecRef(checked(PyEval_EvalCode(code, names_, names_))); }

    double* data_of(const std::string& array) const {
        run(compile("address = " + array + ".ctypes.data"));
        return static_cast<double*>(PyLong_AsVoidPtr(PyDict_GetItemString(names_, "address")));
    }

  private:
    static PyObject* checked(PyObject* result) {
        if (result == nullptr) {
            PyErr_Print();
            throw std::runtime_error("the Python code failed");
        }
        return result;
    }

    PyObject* names_;
};

// The first call brings the solver's tables into the cache.
template <class Call> double microseconds(const Call& call) {
    constexpr int repeats = 4;
    call();
    const Stopwatch watch;
    for (int repeat = 0; repeat < repeats; ++repeat)
        call();
    return 1e6 * watch.seconds() / repeats;
}

void compare(const Interpreter& python, ap::Index nr, ap::Index nz, CsvWriter& csv) {
    python.run(Interpreter::compile("grid = axipoisson.Grid.uniform(" + std::to_string(nr) + ", " +
                                    std::to_string(nz) + ", 1.0, 8.0)\n" +
                                    "f = numpy.random.default_rng(1).random(grid.shape)\n"
                                    "phi = numpy.zeros(grid.shape)"));
    const ap::View<const double> f(python.data_of("f"), nr, nz);
    const ap::View<double> phi(python.data_of("phi"), nr, nz);
    PyObject* const build = Interpreter::compile("solver = axipoisson.Solver(grid)");
    PyObject* const solve = Interpreter::compile("solver.solve(f, out=phi)");

    // Where a solver's tables land in memory moves its time, so each round has new solvers.
    for (int round = 0; round < 20; ++round) {
        ap::Solver solver({.grid = ap::Grid::uniform(nr, nz, 1.0, 8.0)});
        python.run(build);

        std::vector<double> expected(nr * nz);
        solver.solve(f, {expected.data(), nr, nz});
        std::fill_n(phi.data(), nr * nz, 0.0);
        python.run(solve);
        if (!std::equal(expected.begin(), expected.end(), phi.data()))
            throw std::runtime_error("Python and C++ give different potentials");

        for (int pair = 0; pair < 10; ++pair) {
            const double from_cpp = microseconds([&] { solver.solve(f, phi); });
            csv.row(nr, nz, from_cpp, microseconds([&] { python.run(solve); }));
        }
    }
}

} // namespace

int main() {
    return guarded([] {
        const Interpreter python;
        python.run(Interpreter::compile("import sys\n"
                                        "sys.path.insert(0, '" PACKAGE_PATH "')\n"
                                        "import axipoisson, numpy"));
        CsvWriter csv("python.csv", "nr,nz,cpp_us,python_us");
        for (const ap::Index nr : {16, 64, 256})
            compare(python, nr, 8 * nr, csv);
    });
}
