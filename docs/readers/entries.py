"""What every reader returns, and how it is written as Markdown."""

import re
from dataclasses import dataclass, field


@dataclass
class Entry:
    """Declarations that share one comment. A type has fields, and members with their own text."""

    declarations: list[str]
    comment: str = ""
    fields: list[tuple[str, str]] = field(default_factory=list)
    members: list["Entry"] = field(default_factory=list)


@dataclass
class Section:
    title: str
    entries: list[Entry] = field(default_factory=list)
    comment: str = ""


def wrapped(declaration: str, continuation: str = "", width: int = 96) -> str:
    """Breaks a declaration after its commas, so that the lines fit the width where they can."""
    lines = [""]
    for piece in re.split(r"(?<=,) ", declaration):
        if lines[-1] and len(lines[-1]) + len(piece) + len(continuation) >= width:
            lines[-1] += continuation
            lines.append("    " + piece)
        else:
            lines[-1] += f" {piece}" if lines[-1] else piece
    return "\n".join(lines)


def _prose(comment: str) -> str:
    """A comment is plain text, but for `code` and $mathematics$."""
    pieces = re.split(r"(`[^`]*`|\$[^$]*\$)", comment)
    pieces[::2] = [piece.replace("*", r"\*").replace("<", "&lt;") for piece in pieces[::2]]
    return "".join(pieces)


def _table(fields: list[tuple[str, str]]) -> str:
    rows = [(f"`{name}`", " ".join(_prose(meaning).split())) for name, meaning in fields]
    if not any(meaning for _, meaning in rows):
        return "Members: " + "; ".join(name for name, _ in rows) + "."
    lines = (" | ".join(cell.replace("|", r"\|") for cell in row) for row in rows)
    return "| Member | Meaning |\n|---|---|\n" + "\n".join(f"| {line} |" for line in lines)


def _paragraphs(entries: list[Entry], language: str) -> list[str]:
    paragraphs: list[str] = []
    fence = f"```{language}\n"
    was_bare = False
    for entry in entries:
        code = "\n".join(entry.declarations) + "\n```"
        is_bare = not (entry.comment or entry.fields or entry.members)
        if is_bare and was_bare:
            paragraphs[-1] = paragraphs[-1].removesuffix("```") + code
        else:
            paragraphs.append(fence + code)
        was_bare = is_bare
        paragraphs += [_prose(entry.comment)] if entry.comment else []
        paragraphs += [_table(entry.fields)] if entry.fields else []
        paragraphs += _paragraphs(entry.members, language)
    return paragraphs


def as_markdown(sections: list[Section], language: str) -> str:
    paragraphs = []
    for section in sections:
        if section.entries:
            paragraphs += [f"### {section.title}", _prose(section.comment)]
            paragraphs += _paragraphs(section.entries, language)
    return "\n\n".join(filter(None, paragraphs))
