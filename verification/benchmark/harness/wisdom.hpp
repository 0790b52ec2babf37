#pragma once

#include <fftw3.h>

#include <cstdlib>

namespace benchmark {

/// Hides FFTW's wisdom while it lives. Wisdom belongs to the process, so after one measured plan
/// an estimated plan of that size would be as good, and a second measured one would cost nothing.
class WithoutWisdom {
  public:
    WithoutWisdom() : saved_(fftw_export_wisdom_to_string()) { fftw_forget_wisdom(); }
    WithoutWisdom(const WithoutWisdom&) = delete;
    WithoutWisdom& operator=(const WithoutWisdom&) = delete;

    ~WithoutWisdom() {
        fftw_import_wisdom_from_string(saved_);
        std::free(saved_);
    }

  private:
    char* saved_;
};

} // namespace benchmark
