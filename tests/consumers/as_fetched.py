"""Builds fetch_content/ around this checkout, and runs its programs. Arguments go to CMake."""

import shutil
import sys
import tempfile
from pathlib import Path

from commands import HERE, ROOT, UNITY, run, run_to_failure

with tempfile.TemporaryDirectory() as folder:
    work = Path(folder)
    shutil.copytree(HERE / "programs", work / "programs")
    host = shutil.copytree(HERE / "fetch_content", work / "a host")
    build = work / "a build"
    configure = ["cmake", "-GNinja", f"-DFETCHCONTENT_SOURCE_DIR_AXIPOISSON={ROOT}", "-B", build]

    assert "Meson, which was not found" in run_to_failure(*configure, "-DAXIPOISSON_MESON=", host)

    # A plain build is not optimized, and so is quick.
    quick = ";".join(["-Dbuildtype=plain", *UNITY])
    options = ["-UAXIPOISSON_MESON", f"-DAXIPOISSON_MESON_OPTIONS={quick}"]
    run(*configure, *options, *sys.argv[1:], host)
    run("cmake", "--build", build)
    programs = list(build.glob("ball*"))
    assert len(programs) >= 2
    for program in programs:
        run(program)
    assert "Linking" not in run("cmake", "--build", build), "an idle build did work"
