// What a run measures and writes.
#pragma once

#include "simulation.hpp"
#include "support/csv.hpp"

#include <bit>
#include <cmath>
#include <cstdint>
#include <fstream>
#include <numeric>
#include <stdexcept>
#include <string>

namespace streamer {

/// The integral of a density over the domain.
inline double total(const Grid& grid, const PaddedArray& density) {
    double sum = 0;
    for (Index i = 0; i < grid.nr(); ++i)
        sum += grid.volume(i) * std::accumulate(density[i], density[i] + grid.nz(), 0.0);
    return sum;
}

/// The cell with the strongest field.
struct Head {
    double r = 0, z = 0;
    double field = 0;
};

inline Head find_head(const Simulation& simulation) {
    const Grid& grid = simulation.grid();
    Head head;
    for (Index i = 0; i < grid.nr(); ++i)
        for (Index j = 0; j < grid.nz(); ++j)
            if (const double field = simulation.field().strength(i, j); field > head.field)
                head = {grid.r(i), grid.z(j), field};
    return head;
}

/// Follows the head at every tenth of a nanosecond. When a streamer with an axis of symmetry
/// branches, the strongest field leaves the axis for a ring.
class HeadLog {
  public:
    explicit HeadLog(const std::string& path) : file_(path, "time_ns,r_mm,z_mm,max_field_kV_cm") {}

    void follow(const Simulation& simulation) {
        const double ns = simulation.time() * 1e9, tenths = std::floor(10 * ns + 1e-6);
        if (tenths <= logged_tenths_)
            return;
        logged_tenths_ = tenths;
        const Head head = find_head(simulation);
        file_.row(ns, head.r * 1e3, head.z * 1e3, head.field / 1e5);
    }

  private:
    verification::CsvWriter file_;
    double logged_tenths_ = 0;
};

/// Writes a legacy VTK file, in SI units. Its x is our z, and its y our r.
inline void write_snapshot(const Simulation& simulation, const std::string& path) {
    const Grid& grid = simulation.grid();
    const Index nr = grid.nr(), nz = grid.nz();
    std::ofstream file(path, std::ios::binary);

    // The format wants its numbers big-endian.
    const auto write = [&](const std::string& header, Index count, const auto& value) {
        std::string bytes;
        for (Index k = 0; k < count; ++k) {
            const auto bits = std::bit_cast<std::uint32_t>(static_cast<float>(value(k)));
            for (const int shift : {24, 16, 8, 0})
                bytes += static_cast<char>(bits >> shift);
        }
        file << header << '\n' << bytes << '\n';
    };
    const auto write_axis = [&](const std::string& name, Index count, const auto& face) {
        write(name + "_COORDINATES " + std::to_string(count) + " float", count, face);
    };
    const auto write_cells = [&](const std::string& name, const auto& value) {
        write("SCALARS " + name + " float\nLOOKUP_TABLE default", grid.size(),
              [&](Index k) { return value(k / nz, k % nz); });
    };

    file << "# vtk DataFile Version 3.0\nt = " << simulation.time() * 1e9 << " ns\nBINARY\n"
         << "DATASET RECTILINEAR_GRID\nDIMENSIONS " << nz + 1 << ' ' << nr + 1 << " 1\n";
    write_axis("X", nz + 1, [&](Index j) { return grid.z_face(j); });
    write_axis("Y", nr + 1, [&](Index i) { return grid.r_face(i); });
    write_axis("Z", 1, [](Index) { return 0.0; });
    file << "CELL_DATA " << grid.size() << '\n';
    const Densities& densities = simulation.densities();
    write_cells("electron_density", [&](Index i, Index j) { return densities.electrons[i][j]; });
    write_cells("charge_density", [&](Index i, Index j) {
        return axipoisson::elementary_charge * densities.charge[i][j];
    });
    write_cells("field_strength",
                [&](Index i, Index j) { return simulation.field().strength(i, j); });
    if (!file.flush())
        throw std::runtime_error("cannot write " + path);
}

} // namespace streamer
