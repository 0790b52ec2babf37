"""Follows the manual's recipe for a conda environment, and uses the result in every language.

Usage: in_conda.py FOLDER, which becomes the environment. It needs micromamba, and downloads about
a gigabyte, so the test suite leaves it out.
"""

import re
import shlex
import sys
import tempfile
from pathlib import Path

from commands import HERE, ROOT, run

prefix = Path(sys.argv[1]).resolve()
manual = (ROOT / "docs/installing.md").read_text(encoding="utf-8")
recipe = re.search(r"```sh\n(micromamba create.*?)```", manual, re.DOTALL)[1]
create, _activate, *steps = recipe.replace("\\\n", "").splitlines()

with tempfile.TemporaryDirectory() as folder:
    work = Path(folder)

    def in_environment(command, cwd=work):
        return run("micromamba", "run", "-p", prefix, "bash", "-c", command, cwd=cwd)

    if not prefix.exists():
        run(*shlex.split(create.replace("-n axipoisson", f"-y -p {shlex.quote(str(prefix))}")))
    run("git", "clone", ROOT, work / "checkout")
    for step in steps:
        in_environment(step, cwd=work / "checkout")

    hosts = [
        ("${CXX:-c++} -std=c++20", "ball.cpp", "axipoisson"),
        ("${CC:-cc}", "ball.c", "axipoisson"),
        ("${FC:-gfortran}", "ball.f90", "axipoisson-fortran"),
    ]
    for compiler, source, package in hosts:
        flags = f"$LDFLAGS $(pkg-config --cflags --libs {package}) -lm"
        in_environment(f"{compiler} {HERE / 'programs' / source} {flags} -o ball && ./ball")
        loaded = re.findall(
            r"lib(?:axipoisson|fftw3|lapack)\S* => (\S+)", run("ldd", work / "ball")
        )
        assert loaded and all(Path(file).is_relative_to(prefix / "lib") for file in loaded), loaded
    in_environment(f"cmake -GNinja -DLANGUAGE=CXX -B host {HERE / 'cmake'} && ninja -C host")
    in_environment("host/ball")
    in_environment("pip install scipy pint astropy xarray")
    in_environment(f"python -B -m pytest -q -p no:cacheprovider {ROOT / 'tests/bindings/python'}")
print("The recipe works.")
