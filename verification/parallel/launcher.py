"""Starts programs on several ranks of this machine."""

from verification.harness.build import ROOT

MPI_PACKAGES = ("libopenmpi-dev", "openmpi-bin")


def on_ranks(count: int) -> list[str]:
    return [str(ROOT / "tests/mpi/launch"), str(count)]
