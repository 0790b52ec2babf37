#!/usr/bin/env python3
"""The examples of README.md and docs/.

extract.py --list   lists the pages' programs and those in docs/examples, for Meson
extract.py NAME     prints one of the pages' programs
extract.py --check  fails if any block of code is left untested
"""

import sys
from pathlib import Path

from blocks import SUFFIXES, programs, read_blocks, why_untested

ROOT = Path(__file__).resolve().parents[2]
# The reference is generated, and its blocks are declarations.
PAGES = sorted({ROOT / "README.md", *ROOT.glob("docs/**/*.md")} - {ROOT / "docs/reference.md"})


def page_programs() -> dict[str, str]:
    return {name: code for page in PAGES for name, code in programs(page).items()}


def list_programs() -> None:
    files = sorted(f for f in ROOT.glob("docs/examples/*") if f.suffix in SUFFIXES.values())
    found = [(file.name, file.read_text(encoding="utf-8"), str(file)) for file in files]
    found += [(name, code, "") for name, code in page_programs().items()]
    for name, code, file in found:
        print(name, Path(name).suffix, "eigen" if "<Eigen/" in code else "", file, sep="|")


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
    elif sys.argv[1] == "--list":
        list_programs()
    else:
        sys.stdout.buffer.write(page_programs()[sys.argv[1]].encode())
