// How the library's calls share the interpreter: its lock, Ctrl-C, and its exit.
#pragma once

#include "support/interrupt.hpp"

#include <pybind11/pybind11.h>

#include <functional>

namespace axipoisson::python {

/// Lets Python's other threads run while it lives. Put one around every solve. If the interpreter
/// exits meanwhile, the process waits for the library's work, and this thread then sleeps for good.
class Released {
  public:
    Released();
    Released(const Released&) = delete;
    Released& operator=(const Released&) = delete;
    ~Released();
};

/// The same for a set-up, which also answers signals, and may call level sets on this thread.
class SettingUp {
  public:
    SettingUp();

  private:
    Released released_;
    detail::InterruptScope interrupts_;
};

/// Calls function(r, z), which must return a float. The function is borrowed: an owning reference
/// here would hide cycles from the garbage collector.
std::function<double(double, double)> borrow_level_set(pybind11::handle function);

/// Call this once, as the module is loaded.
void watch_exit_and_forks();

} // namespace axipoisson::python
