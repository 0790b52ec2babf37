"""A dielectric ball between plates, with our solver as PETSc's preconditioner.

Runs docs/examples/petsc/dielectric_ball.c from 64 x 128 to 512 x 1024 cells, on one rank and on
two. The field and the potential at the ball's centre are checked against their closed forms, and
the iterations and times stand beside those of PETSc's algebraic multigrid, GAMG.
"""

import numpy as np

from verification.harness import Context, Study, Table
from verification.parallel.launcher import MPI_PACKAGES, on_ranks

PROGRAM = "dielectric_ball"
ROWS = (64, 128, 256, 512)
PRECONDITIONERS = {"axipoisson": (), "gamg": ("-pc_type", "gamg")}


def error(result: Table, quantity: str) -> float:
    return abs(result.value(quantity) / result.value(f"exact_{quantity}") - 1)


def solve(context: Context, ranks: int, nr: int, preconditioner: str) -> Table:
    name = f"{preconditioner}-{nr}-on-{ranks}.csv"
    options = PRECONDITIONERS[preconditioner]
    context.run(PROGRAM, "-nr", nr, "-out", name, *options, launcher=on_ranks(ranks))
    result = context.read_csv(name)
    print(
        f"  {f'{nr} x {2 * nr}':<12}{preconditioner:<15}{result.value('iterations'):10.0f}"
        f"{1e3 * result.value('setup_s'):11.1f}{1e3 * result.value('solve_s'):10.1f}"
        f"{error(result, 'field'):13.2e}{error(result, 'potential'):17.2e}",
        flush=True,
    )
    return result


def refine(context: Context, ranks: int) -> None:
    print(f"\nConjugate gradients to 1e-8 on {ranks} rank{'s' * (ranks > 1)}")
    print(
        f"  {'cells':<12}{'preconditioner':<15}{'iterations':>10}{'set-up ms':>11}{'solve ms':>10}"
        f"{'field error':>13}{'potential error':>17}"
    )
    results = {
        (nr, name): solve(context, ranks, nr, name) for nr in ROWS for name in PRECONDITIONERS
    }
    ours = [results[nr, "axipoisson"] for nr in ROWS]
    check, where = context.check, f"ranks = {ranks}"

    errors = [error(result, "field") for result in ours]
    order = -float(np.polyfit(np.log(ROWS), np.log(errors), 1)[0])
    check.at_least(f"{where}: order of the inner field", order, 0.8)
    check.at_most(f"{where}: error of the inner field on the finest grid", errors[-1], 1e-3)
    check.at_most(f"{where}: error of the potential there", error(ours[-1], "potential"), 1e-4)
    counts = [result.value("iterations") for result in ours]
    check.at_most(f"{where}: most iterations on a finer grid", max(counts[1:]), counts[0])
    multigrid = results[ROWS[-1], "gamg"].value("field")
    check.near(f"{where}: field against GAMG's", ours[-1].value("field"), multigrid, 1e-5)


def run(context: Context) -> None:
    for ranks in (1, 2):
        refine(context, ranks)


STUDY = Study(
    run,
    targets=(PROGRAM,),
    packages=(*MPI_PACKAGES, "libpetsc-real-dev"),
    meson_options=("-Dpetsc=enabled",),
)
