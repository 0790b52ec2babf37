#include "harness/machine.hpp"

#include <axipoisson/version.hpp>
#include <fftw3.h>

#include <fstream>
#include <thread>

#ifdef HAVE_HYPRE
#include <HYPRE_config.h>
#endif
#ifdef HAVE_UMFPACK
#include <umfpack.h>
#endif

extern "C" void ilaver_(int* major, int* minor, int* patch);

namespace benchmark {
namespace {

std::string processor_property(const std::string& key) {
    std::ifstream properties("/proc/cpuinfo");
    for (std::string line; std::getline(properties, line);)
        if (line.starts_with(key + '\t') && line.find(": ") != std::string::npos)
            return line.substr(line.find(": ") + 2);
    return "unknown";
}

std::string last_level_cache() {
    std::string size = "unknown";
    for (const char* index : {"1", "2", "3"})
        std::ifstream(std::string("/sys/devices/system/cpu/cpu0/cache/index") + index + "/size") >>
            size;
    return size;
}

std::string dotted(int major, int minor, int patch) {
    return std::to_string(major) + '.' + std::to_string(minor) + '.' + std::to_string(patch);
}

std::string lapack_version() {
    int major = 0, minor = 0, patch = 0;
    ilaver_(&major, &minor, &patch);
    return dotted(major, minor, patch);
}

} // namespace

std::string name_of(axipoisson::InstructionSet set) {
    switch (set) {
    case axipoisson::InstructionSet::avx512:
        return "AVX-512";
    case axipoisson::InstructionSet::avx2:
        return "AVX2";
    case axipoisson::InstructionSet::baseline:
        return "baseline";
    case axipoisson::InstructionSet::automatic:
        break;
    }
    return "automatic";
}

Sheet describe_machine() {
    Sheet sheet{{"item", "value"},
                {"processor", processor_property("model name") + " (family " +
                                  processor_property("cpu family") + ", model " +
                                  processor_property("model") + ")"},
                {"hardware threads", std::to_string(std::thread::hardware_concurrency())},
                {"last-level cache", last_level_cache()},
                {"instruction set", name_of(axipoisson::best_instruction_set())},
                {"compiler", BUILD_DESCRIPTION},
                {"axipoisson", axipoisson::version()},
                {"FFTW", static_cast<const char*>(fftw_version)},
                {"LAPACK", lapack_version()}};
#ifdef HAVE_HYPRE
    sheet.push_back({"hypre", HYPRE_RELEASE_VERSION});
#endif
#ifdef HAVE_UMFPACK
    sheet.push_back(
        {"UMFPACK", dotted(UMFPACK_MAIN_VERSION, UMFPACK_SUB_VERSION, UMFPACK_SUBSUB_VERSION)});
#endif
    return sheet;
}

} // namespace benchmark
