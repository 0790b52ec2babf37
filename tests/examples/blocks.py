"""Reads the fenced code blocks of a Markdown page, and turns them into programs."""

import re
import textwrap
from dataclasses import dataclass
from pathlib import Path

SUFFIXES = {"cpp": ".cpp", "c++": ".cpp", "c": ".c", "fortran": ".f90", "python": ".py"}
PROSE = {"", "text", "sh", "bash", "shell", "console", "math", "csv", "mermaid"}
TESTED_FOLDERS = ("docs/examples/", "include/", "tests/", "verification/")

BLOCK = re.compile(
    r"^<!-- setup (?P<hidden_language>\S+)\n(?P<hidden>.*?)^-->"
    r"|(?:<!-- from: (?P<origin>\S+) -->\s*)?"
    r"^[ \t]*(?P<fence>```+|~~~+) *(?P<language>\S*)[^\n]*\n(?P<code>.*?)^[ \t]*(?P=fence)",
    re.MULTILINE | re.DOTALL,
)
ENTRY_POINT = re.compile(r"\bint main\(|^program ", re.MULTILINE)
LOOKS_LIKE_CODE = re.compile(r"^\s*(#include|import |use axipoisson)|\);$", re.MULTILINE)
CPP_PREAMBLE = """#include <axipoisson/axipoisson.hpp>
#include <algorithm>
#include <cassert>
#include <cmath>
#include <cstdio>
#include <iostream>
#include <numbers>
#include <vector>
namespace ap = axipoisson;
"""


@dataclass
class Block:
    page: Path
    line: int
    language: str
    code: str
    origin: str | None

    @property
    def is_program(self) -> bool:
        return self.language != "python" and bool(ENTRY_POINT.search(self.code))


def read_blocks(page: Path) -> list[Block]:
    text = page.read_text(encoding="utf-8")
    blocks = []
    for match in BLOCK.finditer(text):
        prefix = "hidden" if match["hidden_language"] else "code"
        language = (match["hidden_language"] or match["language"]).lower()
        line = text.count("\n", 0, match.start(prefix)) + 1
        blocks.append(Block(page, line, language, textwrap.dedent(match[prefix]), match["origin"]))
    return blocks


def _stripped(code: str) -> str:
    return "".join(f"\n{line.strip()}" for line in code.strip().splitlines()) + "\n"


def why_untested(block: Block, root: Path) -> str | None:
    """None if the block is run, is an excerpt of a tested file, or is not code."""
    if block.origin:
        file = root / block.origin
        if not block.origin.startswith(TESTED_FOLDERS) or not file.is_file():
            return f"{block.origin} is not a file in one of {', '.join(TESTED_FOLDERS)}"
        is_excerpt = _stripped(block.code) in _stripped(file.read_text(encoding="utf-8"))
        return None if is_excerpt else f"these lines are not in {block.origin}"
    if block.language == "" and LOOKS_LIKE_CODE.search(block.code):
        return "this looks like code; name its language after the fence"
    if block.language in PROSE or SUFFIXES.get(block.language) in (".cpp", ".py"):
        return None
    if block.language in SUFFIXES and block.is_program:
        return None
    return f"this {block.language} block is no whole program and has no <!-- from: FILE --> mark"


def _joined_cpp(fragments: list[Block]) -> str:
    """One main(), in which each fragment sees the names of those before it and may hide them."""
    includes, body = "", ""
    for block in fragments:
        body += f'{{\n#line {block.line} "{block.page}"\n'
        for line in block.code.splitlines(keepends=True):
            is_include = line.startswith("#include")
            includes += line if is_include else ""
            body += "\n" if is_include else line
    return f"{CPP_PREAMBLE}{includes}int main() {{\n{body}{'}' * len(fragments)}\n}}\n"


def _joined_python(fragments: list[Block]) -> str:
    """One script, whose line numbers are those of the page."""
    script = ""
    for block in fragments:
        script += "\n" * (block.line - 1 - script.count("\n")) + block.code
    return script


def programs(page: Path) -> dict[str, str]:
    """The source of each program on a page, by file name."""
    own = [block for block in read_blocks(page) if block.language in SUFFIXES and not block.origin]
    whole = [block for block in own if block.is_program]
    found = {
        f"{page.stem}_{number}{SUFFIXES[block.language]}": block.code
        for number, block in enumerate(whole, start=1)
    }
    for suffix, join in ((".cpp", _joined_cpp), (".py", _joined_python)):
        fragments = [b for b in own if SUFFIXES[b.language] == suffix and not b.is_program]
        if fragments:
            found[f"{page.stem}_page{suffix}"] = join(fragments)
    return found
