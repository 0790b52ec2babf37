"""The paper's negative streamer in three widths, free and walled (a minute).

Section 4 of Malagón-Romero and Luque: R = 5, 10 and 20 mm, each with a free side and with a
Neumann wall, to 30 ns. Each run writes a folder of its own, and fronts.csv compares them.
"""

import argparse

import matplotlib.pyplot as plt
from matplotlib.colors import PowerNorm
from matplotlib.figure import Figure

from verification.harness import Context, Study
from verification.streamer.pictures import FIELD_LABEL, FIRE, draw_cut
from verification.streamer.runs import Run, add_run_arguments, simulate
from verification.streamer.snapshot import Snapshot, read_snapshot

RADII_MM = (5, 10, 20)
SIDES = {"free": "Free side", "neumann": "Neumann wall"}
END_NS = 30


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_run_arguments(parser, dr=20000 / 1024, dz=20000 / 1024)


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
    dr, dz = 1e-6 * context.arguments.dr, 1e-6 * context.arguments.dz
    snapshots, fronts, rows = {}, {}, []
    for side in SIDES:
        for radius in RADII_MM:
            plan = Run("paper", side, 1e-3 * radius, dr, dz, 1.5e-3, 1 + dr / 0.25e-3, END_NS, 10)
            result = simulate(context, plan, f"{side}-{radius}mm")
            snapshots[side, radius] = snapshot = read_snapshot(result.folder, END_NS)
            fronts[side, radius] = front = result.final("length_mm")
            field, density = result.final("max_field_kV_cm"), head_density(snapshot, front)
            print(f"  front at {front:.2f} mm, {field:.1f} kV/cm, {density:.2g} electrons/m³")
            rows.append([side, radius, front, field, density])
    header = ["side", "radius_mm", "front_mm", "max_field_kV_cm", "head_density"]
    context.write_csv("fronts.csv", header, rows)
    context.save(draw(snapshots), "streamers.png")

    widest = fronts["free", 20]
    for radius in (5, 10):
        context.check.near(f"front, free at {radius} mm", fronts["free", radius], widest, 0.01)
    context.check.near("front, Neumann at 20 mm", fronts["neumann", 20], widest, 0.01)
    for radius in (5, 10):
        lag = 1 - fronts["neumann", radius] / widest
        context.check.at_least(f"relative lag of the front, Neumann at {radius} mm", lag, 0.01)


STUDY = Study(run, targets=("streamer",), add_arguments=add_arguments)
