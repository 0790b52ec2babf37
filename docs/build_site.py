#!/usr/bin/env python3
"""Builds README.md and docs/ into a web site with MkDocs, and fails on a broken link.

Usage: docs/build_site.py [FOLDER], by default site/ in the checkout.
"""

import json
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from build_reference import PAGE as REFERENCE
from build_reference import reference
from publishing.links import broken_links
from publishing.mathematics import INSTALLED_KATEX, add_typesetter, with_formulas_marked

ROOT = Path(__file__).resolve().parents[1]
README = ROOT / "README.md"


def linked_files(page: Path) -> list[Path]:
    """The files of the checkout that a page links to or shows, in order."""
    targets = re.findall(r"\]\(([^)#\s]+)", page.read_text(encoding="utf-8"))
    paths = [(page.parent / target).resolve() for target in targets]
    return [path for path in paths if path.is_relative_to(ROOT) and path.is_file()]


def ordered_pages() -> list[Path]:
    """The README, the pages as it lists them, and then any others."""
    # Its table of pages comes last, so a page's last link gives its place.
    places = {path: place for place, path in enumerate(linked_files(README))}
    pages = sorted(ROOT.glob("docs/**/*.md"))
    return [README, *sorted(pages, key=lambda page: places.get(page, sys.maxsize))]


def build(site: Path, work: Path) -> int:
    # The site keeps the checkout's layout, so that every relative link stays right.
    pages = ordered_pages()
    for file in {*pages, *(file for page in pages for file in linked_files(page))}:
        copy = work / "pages" / file.relative_to(ROOT)
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(file, copy)
    for page in pages:
        text = reference() if page == REFERENCE else page.read_text(encoding="utf-8")
        copy = work / "pages" / page.relative_to(ROOT)
        copy.write_text(with_formulas_marked(text), encoding="utf-8")
    settings = {
        **add_typesetter(work / "pages"),
        "site_name": "axipoisson",
        "docs_dir": "pages",
        "site_dir": str(site),
        "use_directory_urls": False,
        "theme": {"name": "readthedocs", "hljs_languages": ["cmake", "fortran"]},
        "nav": [{"Overview": README.name}, *(str(page.relative_to(ROOT)) for page in pages[1:])],
    }
    config = work / "mkdocs.yml"
    config.write_text(json.dumps(settings))
    status = subprocess.run(["mkdocs", "build", "--strict", "-f", config], check=False).returncode
    if status == 0 and (broken := broken_links(site)):
        sys.exit("These links lead nowhere:\n" + "\n".join(broken))
    return status


def main() -> int:
    site = Path(sys.argv[1] if len(sys.argv) > 1 else ROOT / "site").resolve()
    if site.is_dir() and any(site.iterdir()) and not (site / "sitemap.xml").exists():
        sys.exit(f"{site} holds other files, which MkDocs would delete. Name a new folder.")
    if shutil.which("mkdocs") is None or not INSTALLED_KATEX.is_dir():
        subprocess.run([ROOT / "tests/install-packages", "mkdocs", "libjs-katex"], check=False)
    if shutil.which("mkdocs") is None:
        sys.exit("MkDocs is missing. Install it, for example with: pip install mkdocs")
    with tempfile.TemporaryDirectory() as work:
        status = build(site, Path(work))
    if status == 0:
        print(f"Open {site / 'index.html'}")
    return status


if __name__ == "__main__":
    sys.exit(main())
