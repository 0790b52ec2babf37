"""A picture of the field around a needle between two plates."""

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.colors import LogNorm
from matplotlib.ticker import NullLocator

from verification.convergence.maps import mirrored
from verification.harness import Context, Study

VOLTAGE = 20e3
KILOVOLT_PER_CENTIMETRE = 1e5


def run(context: Context) -> None:
    context.run("convergence_needle")
    needle = context.read_csv("needle.csv")
    r, z, potential, er, ez, level_set = mirrored(
        context.read_csv("field.csv"), "potential", "er", "ez", "level_set"
    )
    print(f"Field at the tip: {needle.value('tip_field') / KILOVOLT_PER_CENTIMETRE:.1f} kV/cm")
    context.check.at_most(
        "change of the field when the free side moves four times as far out",
        needle.value("change_when_wider"),
        1e-9,
    )
    context.check.near("highest potential in V", potential.max(), VOLTAGE, 1e-9)

    r, z = 1e3 * r, 1e3 * z
    field = np.clip(np.hypot(er, ez) / KILOVOLT_PER_CENTIMETRE, 5, None)
    figure, axes = plt.subplots(figsize=(8.4, 4.1))
    image = axes.pcolormesh(z, r, field, norm=LogNorm(5, 400), cmap="inferno", shading="gouraud")
    levels = np.arange(1e3, VOLTAGE, 1e3)
    axes.contour(z, r, potential, levels, colors="white", linewidths=0.5, alpha=0.6)
    axes.contourf(z, r, level_set, [-1, 0], colors="#C9CDD3")
    axes.contour(z, r, level_set, [0], colors="#C9CDD3", linewidths=1.2)
    axes.set(xlabel="z (mm)", ylabel="r (mm)", aspect=1)
    axes.set_title("A needle at 20 kV, with a free outer side; lines every 1 kV")
    axes.grid(visible=False)
    bar = figure.colorbar(image, label="|E| (kV/cm)", pad=0.02, extend="min")
    ticks = [5, 10, 20, 50, 100, 200, 400]
    bar.set_ticks(ticks, labels=[str(tick) for tick in ticks])
    bar.ax.yaxis.set_minor_locator(NullLocator())
    context.save(figure, "needle.png")


STUDY = Study(run, targets=("convergence_needle",))
