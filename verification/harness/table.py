"""CSV files as columns."""

from __future__ import annotations

import csv
from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from verification.harness.build import StudyError

Array = NDArray[np.float64]


class Table:
    """The rows of a CSV file with a header. It is never empty, so no check passes on nothing."""

    def __init__(self, name: str, rows: list[dict[str, str]]) -> None:
        if not rows:
            raise StudyError(f"{name} has no rows")
        self._name = name
        self._rows = rows

    @staticmethod
    def read(path: Path) -> Table:
        with path.open(newline="") as file:
            return Table(path.name, list(csv.DictReader(file)))

    def __len__(self) -> int:
        return len(self._rows)

    def __getitem__(self, column: str) -> Array:
        """A column of numbers."""
        return np.array(self.text(column), dtype=np.float64)

    def text(self, column: str) -> list[str]:
        return [row[column] for row in self._rows]

    def value(self, column: str) -> float:
        """The number in a table of one row."""
        if len(self) != 1:
            raise StudyError(f"{self._name} has {len(self)} rows, where one was expected")
        return float(self._rows[0][column])

    def where(self, **wanted: str | float) -> Table:
        """The rows whose columns hold these values."""
        rows = [
            row
            for row in self._rows
            if all(
                (row[column] if isinstance(value, str) else float(row[column])) == value
                for column, value in wanted.items()
            )
        ]
        return Table(f"{self._name} where {wanted}", rows)

    def groups(self, *columns: str) -> dict[str, Table]:
        """The rows split by these columns, in order of appearance. A key joins them with ", "."""
        groups: dict[str, list[dict[str, str]]] = {}
        for row in self._rows:
            groups.setdefault(", ".join(row[column] for column in columns), []).append(row)
        return {key: Table(f"{self._name} ({key})", rows) for key, rows in groups.items()}


def write_csv(path: Path, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    with path.open("w", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows([header, *rows])
