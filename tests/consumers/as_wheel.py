"""Makes the wheel that travels, and tests it where the system's FFTW and LAPACK cannot be loaded.

It is built from an sdist of the last commit, and takes the build tools and the newest NumPy from
PyPI. That takes minutes, so the test suite leaves it out.
"""

import re
import sys
import tempfile
import zipfile
from pathlib import Path

from commands import ROOT, SKIPPED, UNITY, run

# Empty files of these names stand first on the library path, and loading one of them fails.
SYSTEM_LIBRARIES = ["fftw3.so.3", "lapack.so.3", "blas.so.3", "openblas.so.0", "gomp.so.1"]
# These use every bundled library: FFTW, LAPACK, and OpenMP also across a fork.
TESTS = ["test_arrays.py", "test_pickles.py", "test_processes.py", "test_threads_and_lifetimes.py"]
SHOW_MAPS = "import axipoisson; print(open('/proc/self/maps').read())"

if not (ROOT / ".git").exists():
    print("An sdist can be made only from a Git checkout.")
    sys.exit(SKIPPED)


def check_contents(archive):
    names = archive.namelist()
    assert {"axipoisson/py.typed", "axipoisson/_core.pyi"} <= set(names)
    assert all(
        name.startswith(("axipoisson/", "axipoisson-", "axipoisson.libs/")) for name in names
    )
    assert not any(name.endswith((".a", ".hpp", ".pc")) for name in names), names

    def licence(part):
        files = [name for name in names if re.search(f"/licenses/bundled/{part}.*/.", name)]
        return "".join(archive.read(name).decode(errors="replace") for name in files)

    bundled = re.findall(r"axipoisson\.libs/(\w+)", " ".join(names))
    assert all(licence(part) for part in [*bundled, "pybind11"]), names
    assert "GNU GENERAL PUBLIC LICENSE" in licence("libfftw3")


with tempfile.TemporaryDirectory() as folder:
    work = Path(folder)
    script = ROOT / "lib/packaging/build_wheel.py"
    run(sys.executable, script, "-Doptimization=0", *UNITY, "--out", work)
    (wheel,) = work.glob("*manylinux*.whl")
    check_contents(zipfile.ZipFile(wheel))

    python = work / "venv/bin/python"
    run(sys.executable, "-m", "venv", work / "venv")
    run(python, "-m", "pip", "install", "--no-compile", wheel, "pytest")

    (work / "broken").mkdir()
    for name in SYSTEM_LIBRARIES:
        (work / "broken" / f"lib{name}").touch()
    bare = {"cwd": work, "LD_LIBRARY_PATH": work / "broken"}
    maps = run(python, "-c", SHOW_MAPS, **bare)
    loaded = set(re.findall(r"/\S*/lib\w*(?:fftw|lapack|blas|gfortran|gomp)\S*", maps))
    assert loaded and all(Path(file).is_relative_to(work / "venv") for file in loaded), loaded
    example = run(sys.executable, "-B", ROOT / "tests/examples/extract.py", "README_page.py")
    run(python, "-c", example, **bare)
    tests = [ROOT / "tests/bindings/python" / name for name in TESTS]
    pytest = [python, "-B", "-m", "pytest", "-q", "-p", "no:cacheprovider"]
    # One test plays a host that loads the system's FFTW.
    run(*pytest, "-k", "not threads_of_fftw", *tests, **bare)
