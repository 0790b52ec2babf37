"""The look that all figures share."""

import matplotlib as mpl
from cycler import cycler

# Okabe and Ito's palette, which readers with any common colour blindness can tell apart.
BLUE = "#0072B2"
RED = "#D55E00"
GREEN = "#009E73"
ORANGE = "#E69F00"
PURPLE = "#CC79A7"
SKY = "#56B4E9"
GREY = "#666666"
COLOURS = (BLUE, RED, GREEN, ORANGE, PURPLE, SKY, GREY)


def apply() -> None:
    mpl.rc("figure.constrained_layout", use=True)
    mpl.rc("savefig", dpi=120)
    mpl.rc("font", size=10)
    mpl.rc("axes", prop_cycle=cycler(color=COLOURS), titlesize=11, grid=True, axisbelow=True)
    mpl.rc("axes.spines", top=False, right=False)
    mpl.rc("grid", color="#E6E6E6")
    mpl.rc("lines", linewidth=1.6, markersize=4.5)
    mpl.rc("legend", frameon=False, fontsize=9)
