#include "support/memory.hpp"
#include "support/suite.hpp"

#include <unistd.h>

#include <filesystem>
#include <fstream>

namespace axipoisson::test {

namespace {

constexpr double megabyte = 1e6;

// Made-up files of a machine with 8 GB, of which 1 GB is in use, and no swap.
class Machine {
  public:
    Machine() {
        write("proc/meminfo", "MemTotal: 8000000 kB\nAnonPages: 1000000 kB\nSwapFree: 0 kB\n");
    }
    Machine(const Machine&) = delete;
    Machine& operator=(const Machine&) = delete;
    ~Machine() {
        std::error_code ignored;
        std::filesystem::remove_all(root_, ignored);
    }

    void write(const std::string& path, const std::string& text) const {
        std::filesystem::create_directories((root_ / path).parent_path());
        std::ofstream(root_ / path) << text;
    }

    double available() const { return detail::available_memory(root_.string()); }

  private:
    std::filesystem::path root_ =
        std::filesystem::temp_directory_path() / ("axipoisson-limits-" + std::to_string(getpid()));
};

} // namespace

TEST_CASE("without a limit, the memory that the machine has left is available") {
    const Machine machine;
    machine.write("proc/self/cgroup", "0::/\n");
    machine.write("sys/fs/cgroup/memory.max", "max\n");
    CHECK(machine.available() == 7e6 * 1024);
}

TEST_CASE("the tightest group above the process limits it, and caches count as free") {
    const Machine machine;
    machine.write("proc/self/cgroup", "0::/job/step\n");
    machine.write("sys/fs/cgroup/job/step/memory.max", "900000000\n");
    machine.write("sys/fs/cgroup/job/memory.max", "500000000\n");
    machine.write("sys/fs/cgroup/job/memory.current", "300000000\n");
    machine.write("sys/fs/cgroup/job/memory.stat", "anon 200000000\ninactive_file 100000000\n");
    CHECK(machine.available() == 300 * megabyte);
}

TEST_CASE("a container's limit is found where version 1 mounts its group") {
    const Machine machine;
    machine.write("proc/self/cgroup", "5:cpu:/other\n4:memory:/docker/abc\n");
    machine.write("proc/self/mountinfo",
                  "30 25 0:26 /docker/abc /groups rw - cgroup cgroup rw,memory\n");
    machine.write("groups/memory.limit_in_bytes", "200000000\n");
    machine.write("groups/memory.usage_in_bytes", "50000000\n");
    CHECK(machine.available() == 150 * megabyte);
}

TEST_CASE("a solver that no memory can hold throws before it touches any") {
    const Grid grid = Grid::uniform(1 << 20, 1 << 22, 1, 4);
    CHECK_THROWS_AS(Solver({.grid = grid}), std::bad_alloc);
    CHECK_THROWS_AS(Solver3d({.grid = Grid::uniform(1 << 12, 1 << 14, 1, 4)}, max_angles),
                    std::bad_alloc);
}

} // namespace axipoisson::test
