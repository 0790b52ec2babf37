"""The cost of a solve from Python, beside the same solve from C++.

Both run in turn in one process, on the same arrays, and must give the same bits. Each figure is a
median over 200 such pairs. Run it on an idle machine.
"""

import matplotlib.pyplot as plt
import numpy as np

from verification.harness import Context, Study

USUAL_SIZE = "256 x 2048"


def run(context: Context) -> None:
    context.run("python_call")
    times = context.read_csv("python.csv")
    ratios = {}
    for nr in np.unique(times["nr"]):
        pairs = times.where(nr=nr)
        cpp, python = pairs["cpp_us"], pairs["python_us"]
        size = f"{nr:.0f} x {pairs['nz'][0]:.0f}"
        ratios[size] = python / cpp
        print(
            f"{size:>10}: C++ {np.median(cpp):7.1f} us, Python {np.median(python):7.1f} us, "
            f"ratio {np.median(ratios[size]):.3f}"
        )
    ratio = float(np.median(ratios[USUAL_SIZE]))
    context.check.at_most(f"Python over C++ at {USUAL_SIZE}", ratio, 1.05)

    figure, axes = plt.subplots(figsize=(5, 3.2))
    axes.boxplot(list(ratios.values()), showfliers=False)
    axes.set_xticks(range(1, len(ratios) + 1), list(ratios))
    axes.set(xlabel="cells", ylabel="time from Python / time from C++", yscale="log")
    context.save(figure, "python.png")


STUDY = Study(
    run,
    targets=("python_call",),
    packages=("python3-dev", "python3-numpy", "pybind11-dev"),
    meson_options=("-Dpython=enabled",),
)
