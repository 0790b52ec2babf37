#!/usr/bin/env python3
"""The examples of README.md and docs/.

extract.py FOLDER   writes the pages' programs there, and lists them and docs/examples for Meson
extract.py --check  fails if any block of code is left untested
"""

import sys
from pathlib import Path

from blocks import SUFFIXES, programs, read_blocks, why_untested

ROOT = Path(__file__).resolve().parents[2]
PAGES = sorted([*ROOT.glob("README.md"), *ROOT.glob("docs/**/*.md")])


def extract(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    files = sorted(f for f in ROOT.glob("docs/examples/*") if f.suffix in SUFFIXES.values())
    for page in PAGES:
        for name, code in programs(page).items():
            file = folder / name
            # An unchanged program keeps its time stamp, and is not compiled again.
            if not file.exists() or file.read_text(encoding="utf-8") != code:
                file.write_text(code, encoding="utf-8")
            files.append(file)
    for file in files:
        needs_eigen = "<Eigen/" in file.read_text(encoding="utf-8")
        print(file.name, file.suffix, "eigen" if needs_eigen else "", file, sep="|")


def check() -> int:
    blocks = [block for page in PAGES for block in read_blocks(page)]
    faults = [(block, why) for block in blocks if (why := why_untested(block, ROOT))]
    for block, why in faults:
        print(f"{block.page.relative_to(ROOT)}:{block.line}: {why}")
    print(f"{len(blocks)} blocks on {len(PAGES)} pages, {len(faults)} untested")
    return 1 if faults else 0


if __name__ == "__main__":
    if sys.argv[1] == "--check":
        sys.exit(check())
    extract(Path(sys.argv[1]))
