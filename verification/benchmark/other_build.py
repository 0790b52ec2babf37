"""Finds or builds the shared library that --against names."""

import subprocess
import sys
from pathlib import Path

from verification.harness import StudyError
from verification.harness.build import ROOT, run_quietly

FILE_NAMES = ("libaxipoisson.so", "libaxipoisson.dylib")


def _library_in(folder: Path) -> Path:
    for place in (folder, folder / "lib"):
        for name in FILE_NAMES:
            if (place / name).exists():
                return (place / name).resolve()
    raise StudyError(f"neither {folder} nor its lib folder holds {FILE_NAMES[0]}")


def _build_commit(revision: str, builds: Path) -> Path:
    found = subprocess.run(
        ["git", "-C", ROOT, "rev-parse", "--verify", "--end-of-options", f"{revision}^{{commit}}"],
        capture_output=True,
        text=True,
        check=False,
    )
    if found.returncode != 0:
        raise StudyError(f"--against got '{revision}', which is no file, folder or commit")
    commit = found.stdout.strip()
    source = builds / commit[:12]
    build = source / "build"
    if not (build / "build.ninja").exists():
        print(f"Building commit {commit[:12]} in {source}", file=sys.stderr)
        source.mkdir(parents=True, exist_ok=True)
        run_quietly("git", "-C", ROOT, "archive", "--output", source / "source.tar", commit)
        run_quietly("tar", "-x", "-f", source / "source.tar", "-C", source)
        run_quietly("meson", "setup", "-Dtests=disabled", build, source)
    run_quietly("meson", "compile", "-C", build, "axipoisson:shared_library")
    return build


def find_library(against: str, builds: Path) -> Path:
    """`against` is a library, a folder that holds one, or a commit to build under `builds`."""
    path = Path(against)
    if path.is_file():
        return path.resolve()
    return _library_in(path if path.is_dir() else _build_commit(against, builds))
