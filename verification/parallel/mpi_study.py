"""The distributed solver: its agreement with the serial one, its traffic and its speed.

On 1, 2, 3 and 5 ranks, four problems are cut unevenly along r and along z, and compared with the
serial solver. Messages and bytes are counted where they enter MPI, and checked against the
formulas of the cost model. Then two ranks race the serial solver and hypre's PFMG at 512 x 4096.

A mismatch fails the study. The speed-ups depend on the machine and on what else it is doing, so
they stand beside their targets and fail it only with --require-speed.
"""

import argparse

from verification.harness import Context, Study, Table
from verification.parallel import cost_model
from verification.parallel.launcher import MPI_PACKAGES, on_ranks

PROGRAM = "mpi_study"
MODEL_GRID = (4096, 32768)


def check_differences(context: Context, where: str, table: Table) -> None:
    for quantity in ("potential", "field"):
        difference = float(table[quantity].max())
        context.check.at_most(f"{where}: difference in the {quantity}", difference, 1e-11)


def compare(context: Context, ranks: int) -> None:
    name = f"agreement-{ranks}.csv"
    context.run(PROGRAM, "agreement", name, launcher=on_ranks(ranks))
    table = context.read_csv(name)
    print(f"\nsolve_field, ranks = {ranks}: differences from the serial solver, and cost")
    print(f"  {'problem':<20}{'cut':>4}{'phi':>10}{'E':>10}{'ms':>9}{'messages':>10}{'bytes':>12}")
    names = zip(table.text("problem"), table.text("cut"), strict=True)
    for row, (problem, cut) in enumerate(names):
        print(
            f"  {problem:<20}{cut:>4}{table['potential'][row]:10.1e}{table['field'][row]:10.1e}"
            f"{1e3 * table['seconds'][row]:9.2f}{table['messages'][row]:10.0f}"
            f"{table['bytes'][row]:12.0f}"
        )
    for cut in "rz":
        check_differences(context, f"ranks = {ranks}, {cut}-slabs", table.where(cut=cut))


def count(context: Context) -> None:
    print("\nThe counted traffic of one solve, over all ranks, against the model's formulas")
    tables = {}
    for ranks in (2, 5, 16):
        context.run(PROGRAM, "traffic", f"traffic-{ranks}.csv", launcher=on_ranks(ranks))
        tables[ranks] = context.read_csv(f"traffic-{ranks}.csv")

    pair = tables[2].where(cut="r")
    nr, nz = int(pair.value("nr")), int(pair.value("nz"))
    for ranks, table in tables.items():
        for cut in "rz":
            model = cost_model.total_traffic(nr, nz, ranks, cut)
            expected = {
                "messages": model.messages,
                "bytes": model.bytes,
                "reductions": cost_model.REDUCTIONS * ranks,
            }
            for column, value in expected.items():
                what = f"{ranks} ranks, {cut}-slabs: {column}"
                context.check.between(what, table.where(cut=cut).value(column), value, value)


def race(context: Context) -> float:
    """Returns the serial solver's seconds per cell."""
    context.run(PROGRAM, "speed", "speed.csv", launcher=on_ranks(2))
    table = context.read_csv("speed.csv")
    names = zip(table.text("task"), table.text("solver"), strict=True)
    seconds = dict(zip(names, map(float, table["seconds"]), strict=True))
    print("\n512 x 4096 on two ranks, one thread each")
    print(f"  {'task':<22}{'solver':<16}{'ms':>9}{'speed-up':>10}{'bytes':>12}")
    for ((task, solver), time), sent in zip(seconds.items(), table["bytes"], strict=True):
        speed_up = seconds[task, "serial"] / time
        print(f"  {task:<22}{solver:<16}{1e3 * time:9.2f}{speed_up:10.2f}{sent:12.0f}")
    check_differences(context, "512 x 4096", table)

    multigrid = [time for (_, solver), time in seconds.items() if solver.startswith("PFMG")]
    targets = []
    for cut, least in (("r", 1.7), ("z", 1.5)):
        own = seconds["solve", f"{cut}-slabs"]
        targets.append((f"{cut}-slabs over serial", seconds["solve", "serial"] / own, least))
        if multigrid:
            targets.append((f"{cut}-slabs over PFMG", min(multigrid) / own, 10.0))
    if not multigrid:
        print("  PFMG is left out, since hypre is not installed.")
    for what, ratio, least in targets:
        if context.arguments.require_speed:
            context.check.at_least(what, ratio, least)
        else:
            verdict = "met " if ratio >= least else "MISS"
            print(f"  {verdict}  {what}: {ratio:.2f}  (target {least:g})")
    return seconds["solve", "serial"] / (512 * 4096)


def extrapolate(context: Context, seconds_per_cell: float) -> None:
    nr, nz = MODEL_GRID
    print(f"\nA MODEL, not a measurement: {nr} x {nz} at {1e9 * seconds_per_cell:.2f} ns a cell,")
    print(f"with {1e6 * cost_model.LATENCY:g} us a message and {cost_model.BANDWIDTH / 1e9:g} GB/s")
    print(f"  {'cut':>4}{'ranks':>7}{'messages':>10}{'MB':>9}{'ms':>9}")
    rows = []
    for cut in "rz":
        for ranks in (4, 16, 64, 256, 1024, 4096):
            sent = cost_model.critical_traffic(nr, nz, ranks, cut)
            time = cost_model.modelled_seconds(nr, nz, ranks, cut, seconds_per_cell)
            rows.append((cut, ranks, sent.messages, sent.bytes, time))
            print(f"  {cut:>4}{ranks:7}{sent.messages:10}{sent.bytes / 1e6:9.1f}{1e3 * time:9.1f}")
    context.write_csv("model.csv", ("cut", "ranks", "messages", "bytes", "seconds"), rows)


def run(context: Context) -> None:
    for ranks in (1, 2, 3, 5):
        compare(context, ranks)
    count(context)
    extrapolate(context, race(context))


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--require-speed", action="store_true", help="fail on a missed speed-up")


STUDY = Study(
    run,
    targets=(PROGRAM,),
    packages=MPI_PACKAGES,
    optional_packages=("libhypre-dev",),
    meson_options=("-Dmpi=enabled",),
    add_arguments=add_arguments,
)
