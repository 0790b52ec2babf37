"""Reads the C and C++ headers.

A comment (/// in C++, /* */ in C) describes the declarations that follow it, up to the next blank
line. One that ends a line describes that line. Private members and the namespaces `detail` and
`internal` are left out. In C, "/* ---- Title ---- text */" starts a section.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from .entries import Entry, Section, wrapped

COMMENT = r"//[^\n]*|/\*(?s:.*?)\*/"
TOKEN = re.compile(rf"""{COMMENT}|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])'|[(){{}};,]""")
BETWEEN_STATEMENTS = re.compile(
    rf"(?P<blank>\n[ \t]*(?=\n))|\s|(?P<comment>{COMMENT})|(?P<directive>#(?:\\\n|[^\n])*)"
    r"|(?P<access>public|protected|private):"
)
TRAILING_COMMENT = re.compile(r"[ \t]*(///<[^\n]*(?:\n[ \t]*///<[^\n]*)*|/\*(?s:.*?)\*/)")
TYPE = re.compile(r"(?:template <.*> |typedef )?(class|struct|enum class|enum) (\w+)[^()=]*")
SCOPE = re.compile(r'namespace ?([\w:]*)|extern "C"')
TOOL_COMMENT = re.compile(r"/\* (NOLINT|clang-format)")


@dataclass
class Statement:
    head: str
    body: str | None  # That of a type or a namespace.
    comment: str
    trailing_comment: str
    starts_group: bool


def _comment_text(comment: str) -> str:
    if comment.startswith("/*"):
        return re.sub(r"(?m)^ *\*? ?", "", comment[2:-2]).strip()
    return re.sub(r"(?m)^ *///<? ?", "", comment)


def _one_line(code: str) -> str:
    code = re.sub(rf"{COMMENT}|\bAXIPOISSON_API\b|\\\n", " ", code)
    return " ".join(code.split()).replace("( ", "(")


def _read_statement(text: str, start: int, terminator: str) -> tuple[str, str | None, int]:
    """The head of the statement at `start`, its body if it is a type or a scope, and its end."""
    depth, opening = 0, start
    for token in TOKEN.finditer(text, start):
        if token[0] in ("(", "{"):
            opening = token.start() if depth == 0 else opening
            depth += 1
        elif token[0] in (")", "}"):
            depth -= 1
        if depth > 0:
            continue
        if token[0] == terminator:
            return _one_line(text[start : token.start()]), None, token.end()
        if token[0] == "}":
            head, body = _one_line(text[start:opening]), text[opening + 1 : token.start()]
            if SCOPE.fullmatch(head):
                return head, body, token.end()
            if TYPE.fullmatch(head):
                return head, body, text.index(";", token.end()) + 1
            # Braces that an operator follows are an initializer, and others a function's body.
            if not re.match(r"\s*[-;,{<>+*.]", text[token.end() :]):
                return re.sub(r"(\)|noexcept) : .*", r"\1", head), None, token.end()
    # The last enumerator has no comma, and ends where its comment starts.
    last = re.split(COMMENT, text[start:])[0].rstrip()
    return _one_line(last), None, start + len(last)


def _statements(text: str, is_public: bool = True, terminator: str = ";") -> Iterator[Statement]:
    """The public statements of one scope. A comment that stands alone has an empty head."""
    position, starts_group = 0, True
    comment: list[str] = []
    while position < len(text):
        body = None
        gap = BETWEEN_STATEMENTS.match(text, position)
        if gap is None:
            head, body, position = _read_statement(text, position, terminator)
        elif gap["directive"] and (macro := re.match(r"#define \w+ .*?(?= */\*|$)", gap[0], re.S)):
            head, position = _one_line(macro[0]), position + macro.end()
        else:
            position = gap.end()
            if gap["access"]:
                is_public = gap["access"] == "public"
            elif gap[0].startswith(("///", "/*")) and not TOOL_COMMENT.match(gap[0]):
                comment.append(_comment_text(gap[0]))
                starts_group = True
            elif gap["blank"] or gap["directive"]:
                if comment and is_public:
                    yield Statement("", None, "\n".join(comment), "", True)
                comment, starts_group = [], True
            continue
        trailing = TRAILING_COMMENT.match(text, position)
        position = trailing.end() if trailing else position
        if is_public and head and not head.startswith(("friend ", "static_assert")):
            remark = _comment_text(trailing[1]) if trailing else ""
            yield Statement(head, body, "\n".join(comment), remark, starts_group)
        comment, starts_group = [], False


def _is_field(head: str) -> bool:
    without_templates = re.sub(r"<.*>", "", head.split(" = ")[0])
    return "(" not in without_templates and not head.startswith(("using ", "template "))


def _type_entry(statement: Statement, kind: str) -> Entry:
    entry = Entry([statement.head], statement.comment)
    terminator = "," if kind.startswith("enum") else ";"
    shared_comment = ""
    for member in _statements(statement.body or "", kind != "class", terminator):
        if member.head and member.body is None and _is_field(member.head):
            shared_comment = member.comment if member.starts_group else shared_comment
            entry.fields.append((member.head, member.trailing_comment or shared_comment))
        elif member.head:
            _add(entry.members, member)
    return entry


def _add(entries: list[Entry], statement: Statement) -> None:
    """Appends a statement to the entries, or to the last one if it shares that one's comment."""
    if statement.body is not None and (kind := TYPE.fullmatch(statement.head)):
        entries.append(_type_entry(statement, kind[1]))
        return
    is_macro = statement.head.startswith("#")
    code = wrapped(statement.head, " \\") if is_macro else wrapped(statement.head + ";")
    if statement.trailing_comment:
        code += f" /* {statement.trailing_comment} */"
    if statement.starts_group or not entries or entries[-1].fields or entries[-1].members:
        entries.append(Entry([code], statement.comment))
    else:
        entries[-1].declarations.append(code)


def _public_statements(text: str, namespace: str = "") -> Iterator[tuple[str, Statement]]:
    for statement in _statements(text):
        scope = SCOPE.fullmatch(statement.head)
        if not scope:
            yield namespace, statement
        elif not re.search(r"\b(detail|internal)\b", scope[0]):
            inner = f"{namespace}{scope[1]}::" if scope[1] else namespace
            yield from _public_statements(statement.body or "", inner)


def read_cpp(headers: list[Path]) -> list[Section]:
    """A section for each type, and one for the functions and constants of each namespace."""
    types: list[Section] = []
    others: dict[str, list[Entry]] = {}
    for header in headers:
        for namespace, statement in _public_statements(header.read_text(encoding="utf-8")):
            kind = TYPE.fullmatch(statement.head)
            if kind and statement.body is not None:
                title = f"`{namespace.removeprefix('axipoisson::')}{kind[2]}`"
                types.append(Section(title, [_type_entry(statement, kind[1])]))
            elif statement.head and not kind:
                _add(others.setdefault(namespace.removesuffix("::"), []), statement)
    return types + [Section(f"Other names in `{name}`", found) for name, found in others.items()]


def read_c(header: Path) -> list[Section]:
    """The sections that a header marks, after one for what comes before the first mark."""
    sections = [Section(f"`<axipoisson/{header.name}>`")]
    for _, statement in _public_statements(header.read_text(encoding="utf-8")):
        if statement.head:
            _add(sections[-1].entries, statement)
        elif mark := re.fullmatch(r"---- (.*?) ----\s*(.*)", statement.comment, re.DOTALL):
            sections.append(Section(mark[1], comment=mark[2]))
        else:
            sections[-1].comment = f"{sections[-1].comment}\n\n{statement.comment}".strip()
    return sections
