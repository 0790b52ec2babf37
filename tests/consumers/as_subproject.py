"""Builds subproject/ around this checkout, shared and then static. Arguments go to Meson."""

import json
import shutil
import sys
import tempfile
from pathlib import Path

from commands import HERE, ROOT, UNITY, needs_shared_library, run
from exports import check_exports

with tempfile.TemporaryDirectory() as folder:
    work = Path(folder)
    host, build = work / "subproject", work / "build"
    shutil.copytree(HERE / "programs", work / "programs")
    shutil.copytree(HERE / "subproject", host)
    # With the folder there already, the wrap file fetches nothing.
    (host / "subprojects/axipoisson").symlink_to(ROOT)

    # A plain build is not optimized, and so is quick. The second kind only links again.
    run("meson", "setup", "-Dbuildtype=plain", *UNITY, *sys.argv[1:], build, host)
    for kind in ("shared", "static"):
        run("meson", "configure", f"-Daxipoisson:default_library={kind}", build)
        run("meson", "test", "--print-errorlogs", "-C", build)
        assert needs_shared_library(build / "ball") == (kind == "shared")
        if kind == "shared":
            library = build / "subprojects/axipoisson/lib/libaxipoisson.so"
            check_exports(library, ROOT / "include/axipoisson")

        found = json.loads(run("meson", "introspect", "--targets", "--installed", build))
        ours = [target for target in found["targets"] if target["subproject"]]
        assert ours and all("library" in target["type"] for target in ours), "a tool is built"
        installed = {Path(path).name for path in found["installed"].values()} - {"ball"}
        assert all(".so" in name for name in installed), installed
        assert bool(installed) == (kind == "shared"), installed
