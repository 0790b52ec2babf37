"""Reads the Fortran modules.

A name is listed if it is public and starts with axipoisson_. A !> comment describes the statement
that follows it, and a !< comment the one whose line it ends.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from .entries import Entry, Section, wrapped

PREFIX = "axipoisson_"
PROCEDURE = re.compile(r"(?!end\b)[^'\"!:]*?\b(?:function|subroutine) (\w+) ?(?:\((.*?)\))?(.*)")
OTHER_BLOCKS = {
    "module": re.compile(r"module (\w+)"),
    "type": re.compile(r"type(?:,.* ::| ::)? (\w+)"),
    "interface": re.compile(r"(?:abstract )?interface ?(\w*)(?:\(.*\))?"),
}
END = re.compile(r"end ?(module|type|interface|function|subroutine)\b.*")


@dataclass
class Node:
    """A statement. One that opens a block holds the statements inside it."""

    code: str
    comment: str
    kind: str = ""
    name: str = ""
    children: list["Node"] = field(default_factory=list)

    def descendants(self) -> Iterator["Node"]:
        for child in self.children:
            yield child
            yield from child.descendants()

    @property
    def attributes(self) -> str:
        return self.code.partition("::")[0]

    @property
    def entities(self) -> list[str]:
        """What it declares, with each one's shape and value."""
        listed = self.code.partition("::")[2].strip()
        return re.findall(r"(?:\((?:[^()]|\([^()]*\))*\)|[^,(])+", listed.replace(", ", ","))


def _name(entity: str) -> str:
    return re.split(r"\W", entity)[0]


def _statements(text: str) -> Iterator[Node]:
    code = ""
    comment: list[str] = []
    for line in text.splitlines():
        parts = re.fullmatch(r"""((?:[^!"']|"[^"]*"|'[^']*')*)(?:!([<>]?) ?(.*))?""", line.strip())
        if parts is None:  # A string that continues on the next line.
            continue
        comment += [parts[3]] if parts[2] else []
        code = f"{code} {parts[1].lstrip('&')}".strip()
        if code.endswith("&"):
            code = code.removesuffix("&")
        elif code:
            yield Node(" ".join(code.split()), "\n".join(comment))
            code, comment = "", []


def _modules(text: str) -> list[Node]:
    open_blocks = [Node("", "")]
    for node in _statements(text):
        if END.fullmatch(node.code):
            open_blocks.pop()
            continue
        open_blocks[-1].children.append(node)
        for kind, pattern in {"procedure": PROCEDURE, **OTHER_BLOCKS}.items():
            if opening := pattern.fullmatch(node.code):
                node.kind, node.name = kind, opening[1]
                open_blocks.append(node)
                break
    return open_blocks[0].children


def _declaration(node: Node, entities: list[str]) -> str:
    attributes = re.sub(r", (public|target)\b", "", node.attributes)
    return f"{attributes}:: {', '.join(entity.replace(',', ', ') for entity in entities)}"


def _procedure(node: Node, name: str) -> Entry:
    """A procedure under the name that callers use, with the declarations of its arguments."""
    parts = PROCEDURE.fullmatch(node.code)
    assert parts
    arguments = re.findall(r"\w+", parts[2] or "")
    shown = {*arguments, node.name, *re.findall(r"result ?\((\w+)\)", parts[3])}
    head = re.sub(r" bind ?\(.*?\)", "", node.code).replace(f" {node.name}(", f" {name}(", 1)
    lines = [wrapped(head, " &")]
    for child in node.children:
        if entities := [entity for entity in child.entities if _name(entity) in shown]:
            remark = f" ! {' '.join(child.comment.split())}" if child.comment else ""
            lines.append("   " + wrapped(_declaration(child, entities), " &") + remark)
    return Entry(lines, node.comment)


def _procedures(module: Node) -> dict[str, Node]:
    return {node.name: node for node in module.descendants() if node.kind == "procedure"}


def _type(node: Node, module: Node, types: dict[str, tuple[Node, Node]]) -> Entry:
    """A type with its public components and procedures, and then those that it inherits."""
    entry = Entry([f"type {node.name}"], node.comment)
    bindings: dict[str, str] = {}
    is_private, in_bindings = False, False
    for child in node.children:
        if child.code == "contains":
            is_private, in_bindings = False, True
        is_private |= child.code == "private"
        is_public = "public" in child.attributes or not (
            is_private or "private" in child.attributes
        )
        listed: list[tuple[str, str]] = []
        if not in_bindings and is_public and child.entities:
            entry.fields.append((_declaration(child, child.entities), child.comment))
        elif in_bindings and child.code.startswith("procedure"):
            pairs = [entity.split(" => ") for entity in child.entities]
            listed = [(pair[0], pair[-1]) for pair in pairs]
            bindings |= dict(listed)
        elif child.code.startswith("generic"):
            name, _, specifics = ",".join(child.entities).partition(" => ")
            if name.isidentifier():
                listed = [(name, bindings.get(one, one)) for one in specifics.split(",")]
        procedures = _procedures(module)
        entry.members += [
            _procedure(procedures[target], name)
            for name, target in listed
            if is_public and target in procedures
        ]
    if parent := re.search(r"extends\((\w+)\)", node.code):
        inherited = _type(*types[parent[1]], types)
        entry.fields += inherited.fields
        entry.members += inherited.members
    return entry


def _other_entries(node: Node, module: Node, public: set[str]) -> list[Entry]:
    """The entries of a statement of a module that is not a type."""
    if node.kind == "procedure":
        return [_procedure(node, node.name)] if node.name in public else []
    if node.kind == "interface" and node.name in public:
        entries = []
        for child in node.children:
            listed = re.sub(r"(module )?procedure( ::)?", "", child.code)
            for name in [child.name] if child.name else re.findall(r"\w+", listed):
                entries.append(_procedure(_procedures(module)[name], node.name))
        entries[0].comment = f"{node.comment}\n{entries[0].comment}".strip()
        return entries
    if node.kind == "interface":
        return [entry for child in node.children for entry in _other_entries(child, module, public)]
    constants = [entity for entity in node.entities if _name(entity) in public]
    if "parameter" in node.attributes and constants:
        return [Entry([_declaration(node, [constant]) for constant in constants], node.comment)]
    return []


def read_fortran(sources: list[Path]) -> list[Section]:
    """A section for each type, and one for the procedures and constants."""
    modules = [module for file in sources for module in _modules(file.read_text(encoding="utf-8"))]
    types = {n.name: (n, module) for module in modules for n in module.children if n.kind == "type"}
    sections, others = [], Section("Procedures and constants")
    for module in modules:
        marked = [node for node in module.children if re.search(r"\bpublic\b", node.attributes)]
        names = {_name(entity) for node in marked for entity in node.entities}
        public = {name for name in names if name.startswith(PREFIX)}
        for node in module.children:
            if node.kind != "type":
                others.entries += _other_entries(node, module, public)
            elif node.name in public:
                sections.append(Section(f"`{node.name}`", [_type(node, module, types)]))
    return [*sections, others]
