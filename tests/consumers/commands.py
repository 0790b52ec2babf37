"""What the scripts that drive the outside projects share."""

import os
import shlex
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
SKIPPED = 77

# The outside projects must not find the library through the test runner's environment.
for variable in ("LD_LIBRARY_PATH", "PYTHONPATH"):
    os.environ.pop(variable, None)


def run(*command, cwd=None, **environment):
    """Returns the output of a command, and ends the test if it fails."""
    words = [str(word) for word in command]
    print("+", shlex.join(words), flush=True)
    result = subprocess.run(
        words,
        cwd=cwd,
        env=os.environ | {name: str(value) for name, value in environment.items()},
        capture_output=True,
        text=True,
    )
    if result.returncode != 0:
        sys.exit(f"{result.stdout}{result.stderr}Exit status {result.returncode}")
    return result.stdout


def needs_shared_library(program):
    return "libaxipoisson.so." in run("readelf", "-d", program)
