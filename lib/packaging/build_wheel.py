#!/usr/bin/env python3
"""Builds a Linux wheel that carries FFTW, LAPACK and their runtimes, with the licence of each.

The wheel is made from an sdist of the last commit, for the Python that runs this script. It runs
wherever glibc is as new as its name says. FFTW is under the GPL, and so is the whole wheel.
"""

import argparse
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TOOLS = ["build", "auditwheel", "patchelf", "wheel", "meson-python", "ninja", "pybind11"]
NOTICE = """\
axipoisson's own code is under the MIT licence. This wheel also contains the software below, and
each folder here holds the terms of one part. FFTW is under the GNU General Public License,
version 2 or later, so whoever passes the wheel on must offer the whole under those terms, with the
source of axipoisson and of these packages.

"""


def output_of(*command: str | Path) -> str:
    """The output of a command, or nothing if it is missing or fails."""
    if shutil.which(command[0]) is None:
        return ""
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    return result.stdout if result.returncode == 0 else ""


def conda_package(file: Path) -> tuple[str, list[Path]]:
    for prefix in file.parents:
        for record in prefix.glob("conda-meta/*.json"):
            package = json.loads(record.read_text(encoding="utf-8"))
            if str(file.relative_to(prefix)) in package["files"]:
                unpacked = Path(package["link"]["source"])
                own = [prefix / name for name in package["files"] if "/licenses/" in name]
                return record.stem, [*unpacked.glob("info/licenses/**/*"), *own]
    return "", []


def debian_package(file: Path) -> tuple[str, list[Path]]:
    # Some packages list their files under /lib, which is a link to /usr/lib.
    owner = output_of("dpkg", "-S", file) or output_of("dpkg", "-S", str(file).removeprefix("/usr"))
    name = owner.partition(":")[0]
    terms = Path("/usr/share/doc", name, "copyright")
    if not name or not terms.is_file():
        return "", []
    # The usual licences are not quoted there, but referred to.
    cited = re.findall(r"/usr/share/common-licenses/[\w.-]*\w", terms.read_text(errors="replace"))
    version = output_of("dpkg-query", "-W", "-f=${Version}\n", name).split()[0]
    return f"{name} {version}", [terms, *map(Path, cited)]


def rpm_package(file: Path) -> tuple[str, list[Path]]:
    listed = output_of("rpm", "-qf", "--licensefiles", file)
    return output_of("rpm", "-qf", file).strip(), [Path(line) for line in listed.splitlines()]


def licence_of(file: Path, given: dict[str, Path]) -> tuple[str, list[Path]]:
    """The package that a library came from, and the files that hold its terms."""
    for start, terms in given.items():
        if file.name.startswith(start):
            return file.name, [terms]
    for find in (conda_package, debian_package, rpm_package):
        package, files = find(file)
        if files := [terms for terms in files if terms.is_file()]:
            return package, files
    sys.exit(f"Found no licence for {file}. Name its file with --licence {file.name}=FILE.")


def bundled_libraries(original: Path, repaired: Path) -> list[Path]:
    """Where each library came from that auditwheel has copied into an unpacked wheel."""
    (extension,) = original.glob("axipoisson/*.so")
    listed = re.findall(r"=> (/.*) \(", output_of("ldd", extension))
    loaded = [Path(path).resolve() for path in listed]
    by_name = {library.name: library for library in loaded}
    # A copy has a hash before the first dot of its name.
    copies = sorted(repaired.glob("axipoisson.libs/*"))
    return [by_name[re.sub(r"(-[0-9a-f]{8})+(?=\.)", "", copy.name, count=1)] for copy in copies]


def add_licences(wheel: Path, parts: dict[str, tuple[str, list[Path]]]) -> None:
    (metadata,) = wheel.glob("*.dist-info")
    folder = metadata / "licenses/bundled"
    for name, (_, files) in parts.items():
        (folder / name).mkdir(parents=True)
        for file in files:
            shutil.copyfile(file, folder / name / file.name)
    listing = "".join(f"{name}: {package}\n" for name, (package, _) in parts.items())
    (folder / "README").write_text(NOTICE + listing, encoding="utf-8")


def build(work: Path, out: Path, meson_options: list[str], given: dict[str, Path]) -> None:
    tools = work / "tools"
    environment = os.environ | {"PATH": f"{tools / 'bin'}{os.pathsep}{os.environ['PATH']}"}

    def run(module: str, *arguments: str | Path) -> None:
        command = [tools / "bin/python", "-m", module, *arguments]
        subprocess.run(command, cwd=work, env=environment, check=True)

    def unpacked(folder: str) -> Path:
        run("wheel", "unpack", "-d", work / folder, *work.glob(f"{folder}/*.whl"))
        return next(path for path in (work / folder).iterdir() if path.is_dir())

    subprocess.run([sys.executable, "-m", "venv", tools], check=True)
    run("pip", "install", "--quiet", "--no-compile", *TOOLS)
    setup = [f"-Csetup-args=-D{option}" for option in meson_options]
    run("build", "--no-isolation", *setup, "--outdir", work / "plain", ROOT)
    run("auditwheel", "repair", "-w", work / "repaired", *work.glob("plain/*.whl"))

    wheel = unpacked("repaired")
    libraries = bundled_libraries(unpacked("plain"), wheel)
    parts = {library.name: licence_of(library, given) for library in libraries}
    # pybind11 is compiled into the extension. So is Boost.Math, whose licence asks for no notice.
    (pybind11,) = tools.glob("lib/*/site-packages/pybind11-*.dist-info")
    parts["pybind11"] = (pybind11.stem, list(pybind11.rglob("LICENSE*")))
    add_licences(wheel, parts)
    out.mkdir(parents=True, exist_ok=True)
    run("wheel", "pack", "-d", out, wheel)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--out", type=Path, default=ROOT / "dist", help="the wheel's folder")
    parser.add_argument(
        "-D", dest="options", action="append", default=[], help="a Meson option, as NAME=VALUE"
    )
    parser.add_argument(
        "--licence",
        action="append",
        default=[],
        metavar="LIBRARY=FILE",
        help="the terms of a library that no package manager installed, as libfftw3=COPYING",
    )
    arguments = parser.parse_args()
    pairs = (entry.partition("=") for entry in arguments.licence)
    given = {library: Path(file) for library, _, file in pairs}
    for library, file in given.items():
        if not file.is_file():
            parser.error(f"the licence of {library}, '{file}', is not a file")
    with tempfile.TemporaryDirectory() as work:
        try:
            build(Path(work), arguments.out.resolve(), arguments.options, given)
        except subprocess.CalledProcessError as error:
            sys.exit(str(error))


if __name__ == "__main__":
    main()
