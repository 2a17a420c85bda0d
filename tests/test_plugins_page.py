"""docs/plugins.md gives the whole interface, as the code declares it."""

import ast
import dataclasses
import json
import runpy
from itertools import groupby
from pathlib import Path

ROOT = Path(__file__).parent.parent
SCRIPT = runpy.run_path(str(ROOT / "docs/make_plugins.py"))
PAGE = SCRIPT["PAGE"].read_text(encoding="utf-8")
ENTRIES = list(SCRIPT["entries"](PAGE))
NAMES = {entry.path for entry in ENTRIES} | {f"{one.path}.{name}" for one in ENTRIES for name in one.parameters}


def test_the_signatures_are_current():
    assert SCRIPT["page"]() == PAGE, "run `python docs/make_plugins.py`, and explain what is new"


def test_it_has_every_released_name_and_parameter():
    released = json.loads((ROOT / "tests/released/surface/plugins.json").read_text(encoding="utf-8"))
    wanted = set()
    for subject, facts in released.items():
        path = subject.removesuffix("()")
        members = (fact.removeprefix("keyword ") for fact in facts)
        wanted |= {path, *(f"{path}.{member}" for member in members if member.isidentifier())}
    assert wanted - NAMES == set()


def test_the_example_imports_nothing_else():
    trees = (ast.parse(path.read_text(encoding="utf-8")) for path in (ROOT / "docs/example-plugin").rglob("*.py"))
    imports = [node for tree in trees for node in ast.walk(tree) if isinstance(node, ast.ImportFrom)]
    used = {f"{node.module}.{alias.name}" for node in imports for alias in node.names}
    assert {name for name in used - NAMES if name.startswith("geargeom.")} == set()


def test_a_record_that_a_plugin_makes_has_its_fields_in_order():
    handed = {"Duty", "Row", "Unit", "UnitType", "Sheet"}
    for owner, members in groupby(ENTRIES, lambda entry: entry.owner):
        if not dataclasses.is_dataclass(owner) or owner.__name__ in handed or f"`class {owner.__name__}`" not in PAGE:
            continue
        listed = [entry.name for entry in members]
        fields = [one.name for one in dataclasses.fields(owner) if SCRIPT["is_required"](one) or one.name in listed]
        assert listed[: len(fields)] == fields
