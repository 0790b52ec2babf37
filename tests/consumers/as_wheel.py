"""Makes an sdist of the last commit, and a wheel from that, and tests it in a new environment.

It takes the build tools and the newest NumPy from PyPI. The argument is the README's example.
"""

import sys
import tempfile
import zipfile
from pathlib import Path

from commands import ROOT, SKIPPED, run

if not (ROOT / ".git").exists():
    print("An sdist can be made only from a Git checkout.")
    sys.exit(SKIPPED)

with tempfile.TemporaryDirectory() as folder:
    work = Path(folder)
    python = work / "venv/bin/python"
    install = [python, "-m", "pip", "install", "--no-compile"]
    run(sys.executable, "-m", "venv", work / "venv")
    run(*install, "build", "pytest", "pint", "astropy", "xarray")
    run(python, "-m", "build", "-Csetup-args=-Doptimization=0", "--outdir", work, ROOT, cwd=work)

    (wheel,) = work.glob("*.whl")
    names = zipfile.ZipFile(wheel).namelist()
    assert {"axipoisson/py.typed", "axipoisson/_core.pyi"} <= set(names)
    assert all(name.startswith(("axipoisson/", "axipoisson-")) for name in names), names
    assert not any(name.endswith((".a", ".hpp", ".pc")) for name in names), names

    run(*install, wheel)
    run(python, sys.argv[1], cwd=work)
    tests = ROOT / "tests/bindings/python"
    run(python, "-B", "-m", "pytest", "-q", "-p", "no:cacheprovider", tests, cwd=work)
