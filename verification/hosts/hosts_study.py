"""py-pde and FreeGS with this library swapped in, beside their own solvers (minutes).

Installs both from PyPI, at the versions in requirements.txt, into an environment in the build
folder. Times are processor seconds on one thread.
"""

import argparse
import os
import subprocess
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from verification.harness import Context, Study, StudyError, Table, style
from verification.harness.build import ROOT, run_quietly
from verification.harness.package import build_package

REQUIREMENTS = Path(__file__).with_name("requirements.txt")
ERRORS = {
    "smooth_error": "a smooth current's ψ",
    "psi_error": "ψ",
    "axis_error_m": "the magnetic axis",
    "x_point_error_m": "the X-points",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--only", choices=("py-pde", "freegs"), help="leave the other host out")


class Environment:
    """The hosts' packages, and the axipoisson of this build."""

    def __init__(self, context: Context) -> None:
        build = context.build.folder
        interpreter, package = build_package(build)
        self._out = context.out
        self._folder = build / "hosts-environment"
        self._variables = os.environ | {
            "PYTHONPATH": os.pathsep.join((package, str(ROOT))),
            "OMP_NUM_THREADS": "1",
            "OPENBLAS_NUM_THREADS": "1",
        }
        installed = self._folder / REQUIREMENTS.name
        if not installed.exists() or installed.read_text() != REQUIREMENTS.read_text():
            print(f"Installing the hosts in {self._folder}")
            run_quietly(interpreter, "-m", "venv", "--clear", self._folder)
            run_quietly(self._folder / "bin/pip", "install", "--requirement", REQUIREMENTS)
            installed.write_text(REQUIREMENTS.read_text())

    def run(self, module: str) -> None:
        command = [str(self._folder / "bin/python"), "-m", f"verification.hosts.{module}"]
        if subprocess.run(command, cwd=self._out, env=self._variables, check=False).returncode:
            raise StudyError(f"{module} failed")


def judge_py_pde(context: Context) -> None:
    # Both solve the same equations, so they agree to round-off.
    for name, case in context.read_csv("py-pde.csv").groups("case").items():
        context.check.at_most(f"py-pde, difference with {name}", case.value("difference"), 1e-10)
    for size, times in context.read_csv("py-pde-times.csv").groups("size").items():
        context.check.at_most(f"py-pde, difference at {size}", times.value("difference"), 1e-10)
        ours, own, factored = (times.value(f"{who}_seconds") for who in ("our", "own", "factored"))
        print(
            f"  {size}: {1e3 * ours:.3g} ms; py-pde {1e3 * own:.3g} ms ({own / ours:.0f} times),"
            f" or {1e3 * factored:.3g} ms with its factors kept ({factored / ours:.0f} times)"
        )


def judge_freegs(context: Context, runs: Table) -> None:
    for key, row in runs.groups("size", "order", "solver").items():
        print(
            f"  {key:<20} {row.value('iterations'):3.0f} iterations in {row.value('seconds'):5.1f}"
            f" s, {1e3 * row.value('solve_seconds'):7.2f} ms a solve;"
            + "".join(f" {column} {row.value(column):.2e}" for column in ERRORS)
        )
    # The stencils differ, so each is measured against the reference on a finer grid.
    for key, pair in runs.groups("size", "order").items():
        ours, theirs = pair.where(solver="axipoisson"), pair.where(solver="Green")
        for column, name in ERRORS.items():
            ratio = ours.value(column) / theirs.value(column)
            context.check.at_most(f"FreeGS at {key}: our error in {name} over its own", ratio, 3)


def draw_flux(axes: Axes, path: Path) -> None:
    with np.load(path) as saved:
        r, z, separatrix = saved["r"], saved["z"], float(saved["separatrix"])
        levels = separatrix + (saved["ours"].max() - separatrix) * np.arange(-8, 8) / 8
        axes.contour(r, z, saved["theirs"], levels, colors="#BBBBBB", linewidths=3.5)
        axes.contour(r, z, saved["ours"], levels, colors=style.BLUE, linewidths=0.9)
        axes.plot(*saved["axis"], "o", *saved["x_points"].T, "x", color=style.RED, markersize=7)
    axes.set(xlabel="R (m)", ylabel="Z (m)", aspect="equal")
    axes.set_title("ψ: its own (grey), and ours")
    axes.grid(visible=False)


def draw(context: Context, runs: Table) -> Figure:
    with plt.rc_context({"contour.negative_linestyle": "solid"}):
        figure, (left, right) = plt.subplots(1, 2, figsize=(9.5, 4.2))
        draw_flux(left, context.out / "freegs.npz")
    colours = {"axipoisson": style.BLUE, "Green": style.GREY, "von Hagenow": style.ORANGE}
    for solver, colour in colours.items():
        for order, line in ((2, "o--"), (4, "o-")):
            series = runs.where(solver=solver, order=order)
            label = f"{solver}, order {order}"
            right.loglog(series["solve_seconds"], series["psi_error"], line, c=colour, label=label)
    right.set(xlabel="boundary and solve in one iteration (s)", ylabel="error in the plasma's ψ")
    right.set_title("65² and 129² nodes")
    right.legend(loc="upper center", bbox_to_anchor=(0.5, -0.17), ncol=3, fontsize=8)
    return figure


def run(context: Context) -> None:
    environment = Environment(context)
    if context.arguments.only != "freegs":
        print("py-pde")
        environment.run("py_pde_comparison")
        judge_py_pde(context)
    if context.arguments.only != "py-pde":
        print("FreeGS")
        environment.run("freegs_comparison")
        runs = context.read_csv("freegs.csv")
        judge_freegs(context, runs)
        context.save(draw(context, runs), "hosts.png")


STUDY = Study(
    run,
    packages=("python3-dev", "python3-numpy", "python3-venv", "pybind11-dev"),
    meson_options=("-Dpython=enabled",),
    add_arguments=add_arguments,
)
