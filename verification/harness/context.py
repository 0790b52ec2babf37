"""What a running study works with."""

import argparse
import subprocess
from collections.abc import Iterable, Sequence
from pathlib import Path

import matplotlib.pyplot as plt
from matplotlib.figure import Figure

from verification.harness.build import Build, StudyError
from verification.harness.checks import Checks
from verification.harness.table import Table, write_csv


class Context:
    """A study's arguments, build, output folder and checks."""

    def __init__(self, arguments: argparse.Namespace, build: Build, out: Path) -> None:
        self.arguments = arguments
        self.build = build
        self.out = out
        self.check = Checks()

    def run(self, target: str, *arguments: object, launcher: Sequence[str] = ()) -> None:
        """Runs a program in the output folder, through a launcher such as `mpiexec -n 2`."""
        command = [*launcher, str(self.build.program(target)), *map(str, arguments)]
        status = subprocess.run(command, cwd=self.out, check=False).returncode
        if status != 0:
            raise StudyError(f"{' '.join(command)} ended with status {status}")

    def read_csv(self, name: str) -> Table:
        return Table.read(self.out / name)

    def write_csv(self, name: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
        write_csv(self.out / name, header, rows)

    def save(self, figure: Figure, name: str) -> None:
        """Writes a figure into the output folder, and says where."""
        figure.savefig(self.out / name)
        plt.close(figure)
        print(f"Figure: {self.out / name}")
