"""Whether the paper's negative streamer branches, on finer and finer grids (minutes).

The streamer runs with a free side at 10 mm until 32 ns, just before it meets the anode.
branching.csv has a row for each grid.
"""

import argparse

import matplotlib.pyplot as plt
from matplotlib.colors import Normalize
from matplotlib.figure import Figure

from verification.harness import Context, Study
from verification.streamer import paper
from verification.streamer.pictures import FIELD_LABEL, FIRE, draw_cut
from verification.streamer.runs import Result, add_stepping_arguments, count, simulate
from verification.streamer.snapshot import read_snapshot

END_NS = 32
PAPER_NS = 30


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--nz",
        type=count,
        nargs="+",
        default=[1024, 1536, 2048, 4096],
        help="the cells across the gap, which are square near the axis (default: %(default)s)",
    )
    add_stepping_arguments(parser)


def draw(results: dict[int, Result]) -> Figure:
    size = (2.3 * len(results) + 1.2, 2.6)
    figure, panels = plt.subplots(1, len(results), figsize=size, sharey=True, squeeze=False)
    snapshots = {nz: read_snapshot(result.folder, END_NS) for nz, result in results.items()}
    norm = Normalize(0, max(snapshot.field.max() for snapshot in snapshots.values()))
    for axes, (nz, snapshot) in zip(panels[0], snapshots.items(), strict=True):
        image = draw_cut(axes, snapshot, snapshot.field, 2.0, FIRE, norm)
        axes.set(xlim=(4.5, 0), xlabel="z (mm)", title=f"{paper.GAP_UM / nz:.1f} µm cells")
    panels[0, 0].set(ylabel="r (mm)", yticks=(-2, -1, 0, 1, 2), yticklabels=list("21012"))
    figure.colorbar(image, ax=panels, label=f"{FIELD_LABEL} at {END_NS} ns", pad=0.02, shrink=0.9)
    return figure


def run(context: Context) -> None:
    results, fronts, rows = {}, [], []
    for nz in sorted(set(context.arguments.nz)):
        cell = paper.GAP_UM / nz
        plan = paper.plan("free", 10, cell, cell, END_NS)
        results[nz] = result = simulate(context, plan, f"nz-{nz}")
        state = result.history.where(time_ns=PAPER_NS)
        front, field = state.value("length_mm"), state.value("max_field_kV_cm")
        print(f"  at {PAPER_NS} ns the front is at {front:.2f} mm, with {field:.1f} kV/cm")
        print(f"  {paper.describe_branching(result)}")
        fronts.append(front)
        rows.append([cell, front, field, paper.branching_time(result)])
    context.write_csv("branching.csv", ["cell_um", "front_mm", "max_field_kV_cm", "time_ns"], rows)
    context.save(draw(results), "branching.png")
    for (cell, *_), front in zip(rows[:-1], fronts[:-1], strict=True):
        context.check.near(f"front with {cell:.1f} µm, against the finest", front, fronts[-1], 0.01)


STUDY = Study(run, targets=("streamer",), add_arguments=add_arguments)
