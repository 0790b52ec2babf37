"""Runs the study whose module `verification/run` names in the first argument."""

import argparse
import importlib
import os
import sys
from pathlib import Path

from verification.harness import Context, Study, StudyError, style
from verification.harness.build import ROOT, Build, install


def parse(name: str, description: str | None, study: Study) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog=f"verification/run {name}",
        description=description,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parts = [option.removeprefix("-D").partition("=")[0] for option in study.meson_options]
    folder = "-".join(["build-verification", *parts])
    parser.add_argument(
        "--out", type=Path, metavar="DIR", help=f"for results (default: BUILD_DIR/results/{name})"
    )
    parser.add_argument(
        "--build-dir", type=Path, default=ROOT / folder, help=f"for Meson (default: {folder})"
    )
    parser.add_argument("--build-only", action="store_true", help="install and build, then stop")
    if study.add_arguments:
        study.add_arguments(parser)
    return parser.parse_args(sys.argv[2:])


def prepare(study: Study, folder: Path) -> Build:
    packages = list(study.packages)
    if not install(packages):
        raise StudyError("the packages that it needs could not be installed")
    if study.optional_packages:
        if install(study.optional_packages):
            packages += study.optional_packages
        else:
            print(f"Going on without {', '.join(study.optional_packages)}.", file=sys.stderr)
    build = Build(folder, study.meson_options, packages)
    build.compile(study.targets)
    return build


def run(name: str, study: Study, arguments: argparse.Namespace) -> int:
    build = prepare(study, arguments.build_dir)
    if arguments.build_only:
        return 0
    context = Context(
        arguments, build, (arguments.out or build.folder / "results" / name).resolve()
    )
    context.out.mkdir(parents=True, exist_ok=True)
    style.apply()
    study.run(context)

    checks = context.check
    context.write_csv("checks.csv", ["check", "value", "tolerance", "passed"], checks.rows)
    failures = checks.failures()
    print(f"Results: {context.out}")
    print(f"{len(checks.rows) - failures} within tolerance, {failures} outside")
    return 1 if failures else 0


def main() -> int:
    os.environ.pop("PYTHONSAFEPATH", None)  # It is for this process, not for the build's scripts.
    module = importlib.import_module(sys.argv[1])
    name = module.__name__.rpartition(".")[2].removesuffix("_study").replace("_", "-")
    try:
        return run(name, module.STUDY, parse(name, module.__doc__, module.STUDY))
    except (StudyError, OSError) as error:
        print(f"verification/run {name}: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main())
