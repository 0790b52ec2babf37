"""Draws snapshots as cuts through the axis, with the streamer running to the right."""

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import Colormap, LinearSegmentedColormap, LogNorm, Normalize, PowerNorm
from matplotlib.figure import Figure
from matplotlib.image import AxesImage

from verification.harness import Array
from verification.streamer.snapshot import Snapshot

FIELD_LABEL = "field (kV/cm)"
FIRE = plt.get_cmap("inferno")
ICE = LinearSegmentedColormap.from_list(
    "ice", ["#000004", "#101447", "#203c96", "#2578cf", "#4fc0ea", "#ffffff"]
)


def draw_cut(
    axes: Axes,
    snapshot: Snapshot,
    values: Array,
    half_width: float,
    colours: Colormap,
    norm: Normalize,
) -> AxesImage:
    """Shows cell values out to `half_width` mm on both sides, and nothing past the domain."""
    centres = (snapshot.r_faces[1:] + snapshot.r_faces[:-1]) / 2
    radius, gap = min(half_width, snapshot.r_faces[-1]), snapshot.z_faces[-1]
    rows = np.abs(np.linspace(-radius, radius, 801))
    columns = values.T[:: max(1, values.shape[1] // 2000)]
    image = np.array([np.interp(rows, centres, column) for column in columns]).T
    shown = axes.imshow(image, extent=(0, gap, -radius, radius), cmap=colours, norm=norm)
    axes.set(xlim=(gap, 0), ylim=(-half_width, half_width))
    axes.grid(visible=False)
    return shown


def portrait(snapshot: Snapshot, title: str) -> Figure:
    """The field above the electron density, to scale."""
    figure, (upper, lower) = plt.subplots(2, figsize=(12, 4.9), sharex=True)
    field = draw_cut(upper, snapshot, snapshot.field, 1.25, FIRE, PowerNorm(0.75, vmin=0))
    electrons = np.maximum(snapshot.electrons, 1.0)
    density = draw_cut(lower, snapshot, electrons, 1.25, ICE, LogNorm(1e16, 2e20, clip=True))
    for axes, image, label in ((upper, field, FIELD_LABEL), (lower, density, "electrons (m⁻³)")):
        figure.colorbar(image, cax=axes.inset_axes((1.01, 0, 0.012, 1)), label=label)
        axes.set(ylabel="r (mm)", yticks=(-1, 0, 1), yticklabels=("1", "0", "1"))
    upper.set_title(title)
    lower.set_xlabel("z (mm)")
    return figure
