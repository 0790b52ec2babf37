#include "interpreter.hpp"

#if __has_include(<pthread.h>)
#include <pthread.h>
#endif

#include <atomic>
#include <chrono>
#include <thread>
#include <utility>

namespace axipoisson::python {
namespace {

// The threads that run the library's code without the GIL.
std::atomic<int> working_threads = 0;

// Null while this thread holds the GIL.
thread_local PyThreadState* saved_state = nullptr;

// Before 3.14, an interpreter that is exiting ends any other thread that asks for the GIL by
// unwinding its stack. That aborts in a destructor, and drops references without the GIL. So stop
// the thread where it is, as later versions do. `call` itself throws nothing.
template <class Call> auto call_python(const Call& call) {
    try {
        return call();
    } catch (...) {
        while (true)
            std::this_thread::sleep_for(std::chrono::hours(1));
    }
}

void release_gil() {
    ++working_threads;
    saved_state = PyEval_SaveThread();
}

void hold_gil() {
    if (PyThreadState* const state = std::exchange(saved_state, nullptr)) {
        --working_threads;
        call_python([state] { PyEval_RestoreThread(state); });
    }
}

void answer_signals() {
    hold_gil();
    if (call_python(PyErr_CheckSignals) != 0)
        throw pybind11::error_already_set();
    release_gil();
}

// The process is about to run the destructors of LAPACK and OpenMP, which free what they work on.
void wait_for_working_threads() {
    while (working_threads > 0)
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
}

} // namespace

Released::Released() {
    release_gil();
}

Released::~Released() {
    hold_gil();
}

SettingUp::SettingUp() : interrupts_(answer_signals) {}

// The GIL is kept until the set-up next polls for signals. Taking it for each point would cost a
// whole switch interval a point beside any busy thread.
std::function<double(double, double)> borrow_level_set(pybind11::handle function) {
    return [function](double r, double z) {
        hold_gil();
        const auto value = pybind11::reinterpret_steal<pybind11::object>(
            call_python([&] { return PyObject_CallFunction(function.ptr(), "dd", r, z); }));
        if (!value)
            throw pybind11::error_already_set();
        return value.cast<double>();
    };
}

void watch_exit_and_forks() {
    Py_AtExit(wait_for_working_threads);
#if __has_include(<pthread.h>)
    pthread_atfork(nullptr, nullptr, [] { working_threads = 0; });
#endif
}

} // namespace axipoisson::python
