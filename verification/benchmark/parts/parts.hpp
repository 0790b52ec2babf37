// The parts of the benchmark. Each shows its tables and judges its targets.
#pragma once

#include "harness/results.hpp"
#include "harness/settings.hpp"

namespace benchmark {

void run_core(const Settings& settings, Results& results);
void run_primes(const Settings& settings, Results& results);

void run_workloads(const Settings& settings, Results& results);
void run_long_electrode(const Settings& settings, Results& results);

void run_costs(const Settings& settings, Results& results);
void run_layout(const Settings& settings, Results& results);
void run_ends(const Settings& settings, Results& results);
void run_photoionization(const Settings& settings, Results& results);
void run_threads(const Settings& settings, Results& results);

void run_setup(const Settings& settings, Results& results);
void run_memory(const Settings& settings, Results& results);
void run_scale(const Settings& settings, Results& results);

void run_free_ends(const Settings& settings, Results& results);
void run_needle(const Settings& settings, Results& results);

void run_nodes(const Settings& settings, Results& results);
void run_modes(const Settings& settings, Results& results);
void run_geometries(const Settings& settings, Results& results);
void run_geometries_at_scale(const Settings& settings, Results& results);

void run_three_dimensions(const Settings& settings, Results& results);
void run_fourth_order(const Settings& settings, Results& results);
void run_time_to_error(const Settings& settings, Results& results);

void run_accuracy(const Settings& settings, Results& results);
void run_peers(const Settings& settings, Results& results);

/// Seconds in the unit of the tables.
inline double nanoseconds_per_cell(double seconds, Size size) {
    return 1e9 * seconds / size.cells();
}

} // namespace benchmark
