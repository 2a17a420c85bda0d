"""Bring the signatures in plugins.md up to date with the code.

The page says which names are public and what they mean, so a name joins the interface only by being written there.
Under the heading of a module, each item of a list starts with such names, and an indented item with members of the
class above it. A parameter with a default is shown only if the page names it.
"""

import ast
import dataclasses
import inspect
import re
import textwrap
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from typing import Any, NamedTuple

PAGE = Path(__file__).with_name("plugins.md")
_MODULE = re.compile(r"### `([\w.]+)`")
_ITEM = re.compile(r"( *)- ((?:`[^`]+`(?:, )?)+): ")


class Entry(NamedTuple):
    """One name on the page. `owner` is its module, or its class."""

    line: int
    owner: Any
    path: str
    written: str

    @property
    def name(self) -> str:
        return self.path.rpartition(".")[2]

    @property
    def parameters(self) -> set[str]:
        return set(re.findall(r"(?:\(|, )\**(\w+)(?=[:,)])", self.written))


def entries(text: str) -> Iterator[Entry]:
    module = latest = ""
    for number, line in enumerate(text.splitlines()):
        if line.startswith("#"):
            module = heading[1] if (heading := _MODULE.match(line)) else ""
        elif module and (item := _ITEM.match(line)):
            for written in re.findall("`([^`]+)`", item[2]):
                name = re.match(r"(?:class )?(\w+)", written)[1]
                if item[1]:
                    yield Entry(number, getattr(import_module(module), latest), f"{module}.{latest}.{name}", written)
                else:
                    latest = name
                    yield Entry(number, import_module(module), f"{module}.{name}", written)


def _source(thing: Any) -> Any:
    return ast.parse(textwrap.dedent(inspect.getsource(thing))).body[0]


def _typed(annotation: ast.expr) -> str:
    return re.sub(r"^'(.*)'$", r"\1", ast.unparse(annotation)).replace("'", '"')


def _attribute(owner: type, name: str) -> str:
    """A field with its type and its default, as the class declares it."""
    for node in ast.walk(_source(owner)):
        if isinstance(node, ast.AnnAssign) and ast.unparse(node.target) in (name, f"self.{name}"):
            default = node.value if isinstance(node.target, ast.Name) else None
            if isinstance(default, ast.Call) and ast.unparse(default.func) == "field":
                given = {keyword.arg: keyword.value for keyword in default.keywords}
                default = given.get("default") or ast.Call(given["default_factory"], [], [])
            value = f" = {ast.unparse(default)}".replace("'", '"') if default else ""
            return f"{name}: {_typed(node.annotation)}{value}"
        if isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store) and ast.unparse(node) == f"self.{name}":
            return name
    raise AttributeError(f"{owner.__name__} has no {name}")


def _parameters(function: Any, named: set[str]) -> str:
    arguments = _source(function).args
    defaults = [None] * (len(arguments.args) - len(arguments.defaults)) + arguments.defaults
    listed = [("", *pair) for pair in zip(arguments.args, defaults, strict=True)]
    listed += [("*", arguments.vararg, None)] if arguments.vararg else []
    listed += [("", *pair) for pair in zip(arguments.kwonlyargs, arguments.kw_defaults, strict=True)]
    listed += [("**", arguments.kwarg, None)] if arguments.kwarg else []
    return ", ".join(
        f"{stars}{one.arg}: {_typed(one.annotation)}" + (f" = {ast.unparse(default)}" if default else "")
        for stars, one, default in listed
        if one.annotation and (default is None or one.arg in named)
    ).replace("'", '"')


def is_required(field: dataclasses.Field[Any]) -> bool:
    return field.init and field.default is field.default_factory is dataclasses.MISSING


def _constructor(made: type, named: set[str]) -> str:
    if not dataclasses.is_dataclass(made):
        return _parameters(vars(made).get("__new__") or made.__init__, named)
    fields = (one for one in dataclasses.fields(made) if is_required(one) or one.name in named)
    return ", ".join(_attribute(made, one.name) for one in fields)


def declared(entry: Entry) -> str:
    """What the page should say of a name."""
    name = entry.name
    is_member = inspect.isclass(entry.owner)
    thing = getattr(entry.owner, name, None) if is_member else getattr(entry.owner, name)
    if reader := getattr(thing, "fget", None) or getattr(thing, "func", None):
        return f"{name}: {_typed(_source(reader).returns)}"
    if inspect.isfunction(inspect.unwrap(thing)):
        return f"{name}({_parameters(thing, entry.parameters)}) -> {_typed(_source(thing).returns)}"
    if is_member:
        return _attribute(entry.owner, name)
    if not inspect.isclass(thing):
        return f"{name} = {thing!r}".replace("'", '"')
    return f"{name}({_constructor(thing, entry.parameters)})" if "(" in entry.written else f"class {name}"


def page() -> str:
    text = PAGE.read_text(encoding="utf-8")
    lines = text.splitlines(keepends=True)
    for entry in entries(text):
        lines[entry.line] = lines[entry.line].replace(f"`{entry.written}`", f"`{declared(entry)}`", 1)
    return "".join(lines)


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
