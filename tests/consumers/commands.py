"""What the scripts that drive the outside projects share."""

import os
import shlex
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
SKIPPED = 77
# Meson's options for a quick build. Most of the time would go to reading the same headers again.
UNITY = ["-Dunity=on", "-Dunity_size=1000"]

# The outside projects must not find the library through the test runner's environment.
for variable in ("LD_LIBRARY_PATH", "PYTHONPATH"):
    os.environ.pop(variable, None)


def _attempt(command, cwd, environment):
    words = [str(word) for word in command]
    print("+", shlex.join(words), flush=True)
    return subprocess.run(
        words,
        cwd=cwd,
        env=os.environ | {name: str(value) for name, value in environment.items()},
        capture_output=True,
        text=True,
    )


def run(*command, cwd=None, **environment):
    """Returns the output of a command, and ends the test if it fails."""
    result = _attempt(command, cwd, environment)
    if result.returncode != 0:
        sys.exit(f"{result.stdout}{result.stderr}Exit status {result.returncode}")
    return result.stdout


def run_to_failure(*command, cwd=None, **environment):
    """Returns all that a command prints, and ends the test if it succeeds."""
    result = _attempt(command, cwd, environment)
    if result.returncode == 0:
        sys.exit(f"{result.stdout}{result.stderr}It should have failed.")
    return result.stdout + result.stderr


def needs_shared_library(program):
    return "libaxipoisson.so." in run("readelf", "-d", program)
