#!/usr/bin/env python3
"""Runs clang-tidy on source files, several in one translation unit.

Usage: .ci/tidy.py BUILD FILE...

Most of clang-tidy's time goes to the standard headers, so files with the same flags share one
reading of them. If a batch is not clean, its files are checked again one by one, and only that
result counts: two files that cannot be joined cost time, but never fail the check.
"""

import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
BATCH_SIZE = 20
TIDY = [
    "clang-tidy",
    "--quiet",
    f"--config-file={ROOT / '.clang-tidy'}",
    f"--header-filter=^({re.escape(str(ROOT))}|\\.\\.)/(include|lib|tests|verification|docs)/",
    "--extra-arg=-Wno-unknown-warning-option",
    # Joined files shadow each other's private names. The compilers check each one alone.
    "--extra-arg=-Wno-shadow",
    "--extra-arg=-fno-caret-diagnostics",
]
# The flags that belong to one object or target: outputs, its private folder, a precompiled header.
OWN_FLAGS = re.compile(r" (-(o|c|MQ|MF|include) \S+|-MD|-fpch-preprocess|-I\S+\.p)(?= |$)")
# A name that a line without indentation defines, unless it is a class's member or a macro.
DEFINITION = re.compile(
    r"^(?:(?:struct|class|enum class|enum|using) (\w+)"
    r"|(?!namespace|template)\w[^(=\n]*?[ &*](\w+)(?:[({\[]| =|;))",
    re.MULTILINE,
)


@dataclass
class Batch:
    flags: list[str]
    files: list[Path] = field(default_factory=list)
    names: set[str] = field(default_factory=set)


def flags_by_file(build: Path) -> dict[Path, list[str]]:
    """A file that is compiled several times is checked with its last flags."""
    found = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        if entry["file"].endswith((".c", ".cpp")):
            words = shlex.split(OWN_FLAGS.sub("", entry["command"]))
            first_flag = next(place for place, word in enumerate(words) if word.startswith("-"))
            found[(build / entry["file"]).resolve()] = words[first_flag:]
    return found


def nearest_flags(file: Path, known: dict[Path, list[str]]) -> list[str]:
    """A file outside the build, such as a consumer's, borrows the flags of its nearest kin."""
    kin = [other for other in known if other.suffix == file.suffix and other.is_relative_to(ROOT)]
    nearest = max(
        kin, key=lambda other: (len(os.path.commonpath([file, other])), len(known[other]))
    )
    return known[nearest]


def batches(files: list[Path], known: dict[Path, list[str]]) -> list[Batch]:
    """Puts each file in the first batch that has its flags and none of its names."""
    found: list[Batch] = []
    for file in files:
        flags = nearest_flags(file, known)
        text = file.read_text(encoding="utf-8")
        names = {match[1] or match[2] for match in DEFINITION.finditer(text)}
        for batch in found:
            if batch.flags == flags and len(batch.files) < BATCH_SIZE and not batch.names & names:
                break
        else:
            found.append(batch := Batch(flags))
        batch.files.append(file)
        batch.names |= names
    return found


def tidy(file: Path, flags: list[str], build: Path) -> str:
    """The findings in one translation unit, or nothing if it is clean."""
    command = [*TIDY, str(file), "--", *flags]
    result = subprocess.run(command, cwd=build, capture_output=True, text=True, check=False)
    if result.returncode == 0:
        return ""
    return f"{result.stdout}{result.stderr}{file}: exit status {result.returncode}\n"


def check(batch: Batch, build: Path) -> str:
    if len(batch.files) > 1:
        with tempfile.TemporaryDirectory() as folder:
            joined = Path(folder, f"batch{batch.files[0].suffix}")
            joined.write_text("".join(f'#include "{file}"\n' for file in batch.files))
            findings = tidy(joined, batch.flags, build)
        if not findings:
            return ""
        print(f"Checking {len(batch.files)} files one by one after: {findings.splitlines()[0]}")
    return "".join(tidy(file, batch.flags, build) for file in batch.files)


def main() -> int:
    build, *files = (Path(argument).resolve() for argument in sys.argv[1:])
    work = sorted(batches(files, flags_by_file(build)), key=lambda batch: -len(batch.files))
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        findings = "".join(pool.map(lambda batch: check(batch, build), work))
    print(f"{findings}clang-tidy: {len(files)} files in {len(work)} batches")
    return 1 if findings else 0


if __name__ == "__main__":
    sys.exit(main())
