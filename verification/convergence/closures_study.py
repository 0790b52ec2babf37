"""The paper's Table 1: both closures as the free side moves outward.

A sphere of radius 0.1 mm lies between plates 10 mm apart, on cells of 1 um. The exact closure with
the free side at 1.2 mm stands for the unbounded grid. It needs about 350 MB of memory.
"""

import matplotlib.pyplot as plt

from verification.harness import Context, Study, style

RADII = (0.2e-3, 0.5e-3, 1e-3)
PAPER = (5.037e-6, 3.812e-7, 9.838e-8)

# From a separate implementation, to two digits.
BESSEL = (1.4e-6, 1.9e-7, 4.5e-8)
STENCIL = (2.5e-6, 2.2e-6, 2.0e-6)


def run(context: Context) -> None:
    context.run("convergence_closures")
    table = context.read_csv("errors.csv")
    check = context.check
    for radius, bessel, stencil in zip(RADII, BESSEL, STENCIL, strict=True):
        row, at = table.where(wall_radius=radius), f"R = {1e3 * radius:g} mm"
        check.near(f"{at}, bessel against a wider grid", row.value("bessel_to_wider"), bessel, 0.04)
        check.at_most(f"{at}, exact against a wider grid", row.value("exact_to_wider"), 1e-11)
        check.near(f"{at}, exact against images", row.value("exact_to_images"), stencil, 0.04)

    figure, axes = plt.subplots(figsize=(5.6, 3.6))
    radii = 1e3 * table["wall_radius"]
    axes.semilogy(radii, PAPER, "x:", color=style.GREY, label="the paper's Table 1")
    axes.semilogy(radii, table["exact_to_wider"], "o-", label="exact against a wider grid")
    axes.semilogy(radii, table["bessel_to_wider"], "o-", label="bessel against a wider grid")
    axes.semilogy(radii, table["exact_to_images"], "s--", label="exact against images")
    axes.set(xlabel="radius of the free side (mm)", ylabel=r"relative $\ell^2$ difference")
    axes.set_title("The two closures")
    axes.legend(loc="center right")
    context.save(figure, "closures.png")


STUDY = Study(run, targets=("convergence_closures",))
