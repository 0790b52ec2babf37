"""Installs packages, and builds the programs that a study asks for and no others."""

import json
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


class StudyError(Exception):
    """A study cannot go on. The message is shown without a traceback."""


def install(packages: Sequence[str]) -> bool:
    """Installs what is missing of these packages and the core's, and says whether that worked."""
    return subprocess.run([ROOT / "tests/install-packages", *packages], check=False).returncode == 0


def run_quietly(*command: str | Path) -> None:
    """Runs a command, and shows its output only if it fails."""
    try:
        result = subprocess.run(
            command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False
        )
    except FileNotFoundError as error:
        raise StudyError(f"{command[0]} is not installed") from error
    if result.returncode != 0:
        raise StudyError(f"{command[0]} failed:\n{result.stdout}")


class Build:
    """A Meson build folder, configured for the studies."""

    def __init__(self, folder: Path, options: Sequence[str], packages: Sequence[str]) -> None:
        self.folder = folder.resolve()

        # Meson does not notice a package that arrived after it looked, so keep what it has seen.
        record = self.folder / "configured-for.txt"
        seen = set(record.read_text().splitlines()) if record.exists() else set()
        wanted = {"-Dverification=true", *options, *packages}
        configured = (self.folder / "build.ninja").exists()
        if configured and wanted <= seen:
            run_quietly("ninja", "-C", self.folder, "build.ninja")
            return
        print(f"Configuring {self.folder}", file=sys.stderr)
        mode = "--reconfigure" if configured else "-Dtests=disabled"
        run_quietly("meson", "setup", mode, "-Dverification=true", *options, self.folder, ROOT)
        record.write_text("\n".join(sorted(seen | wanted)))

    def program(self, target: str) -> Path:
        """Where an executable is, or will be once compiled."""
        for entry in json.loads((self.folder / "meson-info/intro-targets.json").read_text()):
            if entry["name"] == target and entry["type"] == "executable":
                return Path(entry["filename"][0]).resolve()
        raise StudyError(f"the build in {self.folder} has no program named {target}")

    def compile(self, targets: Sequence[str]) -> None:
        """Brings these executables up to date."""
        paths = [str(self.program(target).relative_to(self.folder)) for target in targets]
        if not paths:
            return
        print(f"Building {', '.join(targets)}", file=sys.stderr)
        if not sys.stderr.isatty():
            run_quietly("ninja", "-C", self.folder, *paths)
        elif subprocess.run(["ninja", *paths], cwd=self.folder, stdout=2, check=False).returncode:
            raise StudyError("the build failed")
