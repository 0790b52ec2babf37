"""The Python package of a study's own build, which exists only once the study runs."""

import importlib
import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from verification.harness.build import run_quietly
from verification.harness.context import Context
from verification.harness.study import Study

__all__ = ["ap", "build_package", "package_study"]

if TYPE_CHECKING:
    import axipoisson as ap
else:

    class _OnFirstUse:
        def __getattr__(self, name):
            return getattr(importlib.import_module("axipoisson"), name)

    ap = _OnFirstUse()


def build_package(build: Path) -> tuple[str, str]:
    """The interpreter that the package is built for, and the folder to import it from."""
    run_quietly("ninja", "-C", build, "python_package")
    interpreter, folder = (build / "verification/package.txt").read_text().splitlines()
    return interpreter, folder


def package_study(run: Callable[[Context], None]) -> Study:
    """A study that uses `ap`. If need be, it starts again in the package's interpreter."""

    def start(context: Context) -> None:
        interpreter, folder = build_package(context.build.folder)
        if interpreter != sys.executable:
            os.execv(interpreter, [interpreter, *sys.orig_argv[1:]])
        sys.path.insert(0, folder)
        run(context)

    packages = ("python3-dev", "python3-matplotlib", "python3-scipy", "pybind11-dev")
    return Study(start, packages=packages, meson_options=("-Dpython=enabled",))
