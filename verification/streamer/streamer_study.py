"""The paper's negative streamer in three widths, free and walled (a minute).

Section 4 of Malagón-Romero and Luque: R = 5, 10 and 20 mm, each with a free side and with a
Neumann wall, to 30 ns. Each run writes a folder of its own, and fronts.csv compares them. A
seventh run puts the part of the seed that the narrowest domain holds into the widest.
"""

import argparse
from dataclasses import replace

import matplotlib.pyplot as plt
from matplotlib.colors import PowerNorm
from matplotlib.figure import Figure

from verification.harness import Context, Study
from verification.streamer import paper
from verification.streamer.pictures import FIELD_LABEL, FIRE, draw_cut
from verification.streamer.runs import add_run_arguments, simulate
from verification.streamer.snapshot import Snapshot, read_snapshot

RADII_MM = (5, 10, 20)
SIDES = {"free": "Free side", "neumann": "Neumann wall"}
END_NS = 30


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_run_arguments(parser, dr=paper.GAP_UM / 1024, dz=paper.GAP_UM / 1024)


def head_density(snapshot: Snapshot, front: float) -> float:
    """The largest electron density up to 1 mm behind the front."""
    from_cathode = snapshot.z_faces[-1] - snapshot.z_faces[1:]
    return float(snapshot.electrons[:, from_cathode > front - 1].max())


def draw(snapshots: dict[tuple[str, int], Snapshot]) -> Figure:
    figure, panels = plt.subplots(3, 2, figsize=(9, 7.4), sharex=True, sharey=True)
    norm = PowerNorm(1.4, 0, max(snapshot.field.max() for snapshot in snapshots.values()))
    for row, radius in zip(panels, RADII_MM, strict=True):
        for axes, (side, title) in zip(row, SIDES.items(), strict=True):
            snapshot = snapshots[side, radius]
            image = draw_cut(axes, snapshot, snapshot.field, 6.0, FIRE, norm)
            axes.set_title(f"{title} at R = {radius} mm")
        row[0].set(ylabel="r (mm)", yticks=(-5, 0, 5), yticklabels=("5", "0", "5"))
    for axes in panels[-1]:
        axes.set(xlabel="z (mm)", xticks=range(0, 21, 5))
    figure.colorbar(image, ax=panels, label=f"{FIELD_LABEL} at {END_NS} ns", aspect=35, pad=0.02)
    return figure


def run(context: Context) -> None:
    cells = context.arguments.dr, context.arguments.dz
    snapshots, fronts, densities, rows = {}, {}, {}, []
    for side in SIDES:
        for radius in RADII_MM:
            plan = paper.plan(side, radius, *cells, END_NS)
            result = simulate(context, plan, f"{side}-{radius}mm")
            snapshots[side, radius] = snapshot = read_snapshot(result.folder, END_NS)
            fronts[side, radius] = front = result.final("length_mm")
            densities[side, radius] = density = head_density(snapshot, front)
            field = result.final("max_field_kV_cm")
            print(f"  front at {front:.2f} mm, {field:.1f} kV/cm, {density:.2g} electrons/m³")
            print(f"  {paper.describe_branching(result)}")
            rows.append([side, radius, front, field, density])
    header = ["side", "radius_mm", "front_mm", "max_field_kV_cm", "head_density"]
    context.write_csv("fronts.csv", header, rows)
    context.save(draw(snapshots), "streamers.png")

    plan = replace(paper.plan("free", 20, *cells, END_NS), case="paper-cut-seed")
    cut_seed = simulate(context, plan, "free-20mm-cut-seed").final("length_mm")

    check, widest = context.check, fronts["free", 20]
    check.near("front, free at 10 mm", fronts["free", 10], widest, 0.01)
    check.near("front, free at 20 mm with the seed cut off at 5 mm", cut_seed, widest, 0.01)
    # The discharge grows wider than 5 mm, and that domain loses the electrons that leave it.
    check.near("front, free at 5 mm", fronts["free", 5], widest, 0.05)
    check.near("front, Neumann at 20 mm", fronts["neumann", 20], widest, 0.02)
    check.at_least("lag of the front, Neumann at 10 mm", 1 - fronts["neumann", 10] / widest, 0.02)
    share = densities["neumann", 5] / min(densities["free", radius] for radius in RADII_MM)
    check.at_most("electrons in the head, Neumann at 5 mm over free", share, 0.03)


STUDY = Study(run, targets=("streamer",), add_arguments=add_arguments)
