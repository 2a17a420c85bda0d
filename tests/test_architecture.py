"""The code keeps to the layer table in docs/architecture.md, and the core names no maker."""

import ast
import re
from functools import cache
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
CORE = sorted(
    path for path in (ROOT / "geargeom").rglob("*.py") if path.parent != ROOT / "geargeom" or path.stem[0] != "_"
)
TEMPLATES = sorted((ROOT / "templates").rglob("*.py"))
UPWARD = {("geargeom/commands/serve.py", "web")}


def read_layers():
    """The row of each folder or module, counted from the top."""
    section = (ROOT / "docs/architecture.md").read_text(encoding="utf-8").split("## Layers")[1].split("\n## ")[0]
    cells = re.findall(r"^\| (`.*?) \|", section, re.MULTILINE)
    return {name: row for row, cell in enumerate(cells) for name in re.findall(r"`(\w+)(?:/|\.py)`", cell)}


LAYERS = read_layers()


@pytest.fixture(scope="module", autouse=True)
def release_the_trees():
    yield
    nodes.cache_clear()


@cache
def nodes(path):
    return list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))


def layer_of(path):
    return Path(path.relative_to(ROOT).parts[1]).stem


def imported_layers(path):
    """What a file imports from directly under `geargeom`, late and relative imports included."""
    package, names = path.relative_to(ROOT).parts[:-1], []
    for node in nodes(path):
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            start = package[: len(package) + 1 - node.level] if node.level else ()
            names += [".".join(filter(None, (*start, node.module, alias.name))) for alias in node.names]
    return {name.split(".")[1] for name in names if name.startswith("geargeom.")} - {"__version__"}


def imports_above(row, path):
    """What the table does not list, such as `templates`, counts as above everything."""
    return {(path.relative_to(ROOT).as_posix(), name) for name in imported_layers(path) if LAYERS.get(name, -1) < row}


def test_the_table_lists_the_whole_core():
    assert {layer_of(path) for path in CORE} == set(LAYERS)


def test_imports_point_down():
    assert {found for path in CORE for found in imports_above(LAYERS[layer_of(path)], path)} == UPWARD


def test_templates_import_from_geometry_downward():
    assert TEMPLATES
    assert not {found for path in TEMPLATES for found in imports_above(LAYERS["geometry"], path)}


def test_the_core_names_no_maker_outside_docstrings_and_example_commands():
    folders = {path.parent.name for path in ROOT.glob("catalogs/*/catalog.toml")}
    makers = folders - {"couplings"}  # a folder named for its goods
    assert makers
    named = []
    for path in CORE:
        found = nodes(path)
        docstrings = {node.value for node in found if isinstance(node, ast.Expr)}
        texts = {str(node.value) for node in found if isinstance(node, ast.Constant) and node not in docstrings}
        texts |= {getattr(node, field, None) or "" for node in found for field in ("id", "name", "attr", "arg")}
        text = re.sub(r"^geargeom .*", "", "\n".join(map(str, texts)), flags=re.MULTILINE)
        named += [(path.name, word) for word in makers.intersection(re.findall(r"[a-z]+", text.lower()))]
    assert not named


def test_no_module_imports_a_private_name():
    imported = [
        (path.name, alias.name)
        for path in (*CORE, *TEMPLATES)
        for node in nodes(path)
        if isinstance(node, ast.ImportFrom)
        for alias in node.names
        if re.match("_[^_]", alias.name)
    ]
    assert not imported


def places(test):
    return [f"{path.relative_to(ROOT)}:{node.lineno}" for path in (*CORE, *TEMPLATES) for node in test(nodes(path))]


def test_no_underscored_field_crosses_a_module():
    def foreign(found):
        attributes = [node for node in found if isinstance(node, ast.Attribute) and re.match("_[^_]", node.attr)]
        own = {node.attr for node in attributes if isinstance(node.value, ast.Name) and node.value.id == "self"}
        own |= {node.name for node in found if isinstance(node, ast.FunctionDef)}
        documented = {"_replace", "_asdict", "_fields", "_exit"}  # of named tuples, and of os
        return [node for node in attributes if node.attr not in own | documented]

    assert places(foreign) == []


def test_a_line_assigns_one_thing():
    def is_several(node):
        if not (isinstance(node, ast.Assign) and isinstance(node.value, ast.Tuple)):
            return False
        targets = getattr(node.targets[0], "elts", [])
        is_swap = sorted(map(ast.unparse, targets)) == sorted(map(ast.unparse, node.value.elts))
        is_point = all(re.fullmatch(r"d?[xyzuv]\d?", ast.unparse(target)) for target in targets)
        return not (is_swap or is_point)

    assert places(lambda found: filter(is_several, found)) == []


def test_no_text_file_is_opened_in_the_systems_own_encoding():
    def is_unsaid(node):
        if not isinstance(node, ast.Call) or any(one.arg == "encoding" for one in node.keywords):
            return False
        call = ast.unparse(node.func)
        if call == "open" or call.endswith("path.open"):
            return not any(re.fullmatch(r"'[rwax+]*b\+?'", ast.unparse(one)) for one in node.args)
        return (call.rpartition(".")[2], len(node.args)) in (("read_text", 0), ("write_text", 1))

    assert places(lambda found: filter(is_unsaid, found)) == []


def test_no_message_spells_a_flag():
    def with_a_flag(found):
        docstrings = {node.value for node in found if isinstance(node, ast.Expr)}
        texts = (node for node in found if isinstance(node, ast.Constant) and node not in docstrings)
        commands = r"(?m)^geargeom (.*\\\n)*.*|`[^`]*`"
        return [node for node in texts if re.search(r"--(?!json|help)[a-z]{2}", re.sub(commands, "", str(node.value)))]

    on_the_command_line = ("geargeom/cli/", "geargeom/commands/")
    assert [place for place in places(with_a_flag) if not place.startswith(on_the_command_line)] == []
