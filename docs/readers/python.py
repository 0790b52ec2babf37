"""Reads the Python package without importing it, so that it need not be built.

It lists the names in `__all__`, with their docstrings. A string that follows an assignment is that
name's docstring. The names of the compiled module are read from its stub.
"""

import ast
import inspect
import re
from collections.abc import Iterator
from pathlib import Path

from .entries import Entry, Section, wrapped

# A statement that defines a name, and its docstring.
Definition = tuple[ast.stmt, str]


def _definitions(body: list[ast.stmt]) -> Iterator[tuple[str, Definition]]:
    for node, following in zip(body, [*body[1:], None], strict=True):
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            yield node.name, (node, ast.get_docstring(node) or "")
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            target = node.targets[0] if isinstance(node, ast.Assign) else node.target
            text = ""
            if isinstance(following, ast.Expr) and isinstance(following.value, ast.Constant):
                text = inspect.cleandoc(str(following.value.value))
            yield ast.unparse(target), (node, text)


def _as_markdown(docstring: str) -> str:
    """Turns the indented lists under "Args:" and its like into Markdown's."""

    def as_list(section: re.Match[str]) -> str:
        items = re.split(r"\n {4}(?! )", section[2])[1:]
        lines = (re.sub(r"^([\w, ]+):", r"`\1`:", " ".join(item.split())) for item in items)
        return f"{section[1]}\n\n" + "\n".join(f"- {line}" for line in lines)

    return re.sub(r"(?m)^(\w+:)((?:\n {4}.*)+)", as_list, docstring)


def _code(node: ast.AST) -> str:
    """The source of a node, without the names of private modules."""
    return re.sub(r"(?<![\w.])_\w+\.", "", ast.unparse(node)).replace("'", '"')


def _signature(name: str, function: ast.FunctionDef) -> str:
    arguments = re.sub(r"^(self|cls)(, |$)", "", _code(function.args))
    arguments = re.sub(r"(: [^=:]+)=", r"\1 = ", arguments)
    result = ""
    if function.returns and function.name != "__init__":
        result = " -> " + _code(function.returns).replace('"', "")
    return wrapped(f"{name}({arguments}){result}")


class Package:
    def __init__(self, folder: Path) -> None:
        self._modules = {
            file.stem: ast.parse(file.read_text(encoding="utf-8")).body
            for file in [*folder.glob("*.py"), *folder.glob("*.pyi")]
        }

    def find(self, module: str, name: str) -> tuple[str, list[Definition]]:
        """The module that defines a name which `module` uses, and its definitions there."""
        owner, _, name = name.rpartition(".")
        module = owner or module
        body = self._modules.get(module, [])
        for node in body:
            if isinstance(node, ast.ImportFrom) and node.level == 1 and node.module:
                for alias in node.names:
                    if (alias.asname or alias.name) == name:
                        return self.find(node.module, alias.name)
        return module, [definition for found, definition in _definitions(body) if found == name]

    def members(self, module: str, node: ast.ClassDef) -> list[tuple[str, Definition]]:
        """Those of a class, and then those that it inherits from the package's other classes."""
        found = list(_definitions(node.body))
        for base in node.bases:
            home, definitions = self.find(module, ast.unparse(base).partition("[")[0])
            for parent, _ in definitions:
                if isinstance(parent, ast.ClassDef):
                    hidden = {name for name, _ in found}
                    found += [one for one in self.members(home, parent) if one[0] not in hidden]
        return found


def _class(package: Package, module: str, node: ast.ClassDef, docstring: str) -> Entry:
    bases = [_code(base) for base in node.bases if not package.find(module, ast.unparse(base))[1]]
    head = f"class {node.name}({', '.join(bases)})".removesuffix("()")
    entry = Entry([head], _as_markdown(docstring))
    for name, (member, text) in package.members(module, node):
        if name == "__init__" and isinstance(member, ast.FunctionDef):
            # A constructor that takes an object of the compiled module is not for users.
            if "_core." not in ast.unparse(member.args):
                entry.declarations = [_signature(node.name, member)]
        elif name.startswith("_"):
            continue
        elif not isinstance(member, ast.FunctionDef):
            entry.fields.append((_code(member), text))
        elif "property" in (decorators := " ".join(map(ast.unparse, member.decorator_list))):
            entry.fields.append(
                (f"{name}: {_code(member.returns)}" if member.returns else name, text)
            )
        else:
            is_static = "staticmethod" in decorators or "classmethod" in decorators
            called = f"{node.name}.{name}" if is_static else name
            entry.members.append(Entry([_signature(called, member)], _as_markdown(text)))
    return entry


def read_python(folder: Path) -> list[Section]:
    """A section for each class, and one for the functions, types and constants."""
    package = Package(folder)
    ((listing, _),) = package.find("__init__", "__all__")[1]
    assert isinstance(listing, ast.Assign)
    sections, others = [], Section("Functions, types and constants")
    for name in [*ast.literal_eval(listing.value), "__version__"]:
        module, definitions = package.find("__init__", name)
        if not definitions:
            raise LookupError(f"{name} is in __all__, but no source or stub in {folder} defines it")
        for node, text in definitions:
            if isinstance(node, ast.ClassDef):
                sections.append(Section(f"`{name}`", [_class(package, module, node, text)]))
            elif isinstance(node, ast.FunctionDef):
                others.entries.append(Entry([_signature(name, node)], _as_markdown(text)))
            elif isinstance(node, ast.AnnAssign) and "TypeAlias" not in _code(node.annotation):
                others.entries.append(Entry([f"{name}: {_code(node.annotation)}"], text))
            else:
                others.entries.append(Entry([wrapped(_code(node))], text))
    return [*sections, others]
