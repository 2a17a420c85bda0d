"""Describes the public surface as {subject: [fact, ...]}, and tells what a recorded surface has lost."""

import collections.abc
import dataclasses
import importlib
import inspect
import json
import re
import sys
import types
import typing
from collections import defaultdict
from pathlib import PurePath

from released.outside import HERE, answer, printed, run

DUTY = "--power 55 --speed 1500 --ratio 20 --service-factor 1.5"
NAMEPLATE = "--rating 60 --speed 1480 --ratio 20 --axis-height 280 --output-shaft 90x170"
RUNS = [
    f"design {DUTY} --catalog soteco --type TDN --out {{out}}/design",
    "design --power 3000 --speed 1500 --ratio 20 --service-factor 2 --catalog ralpe --out {out}/none",
    f"select {DUTY}",
    "select --power 3 --speed 1450 --output-speed 48 --machine belt conveyor --hours 16 --start soft",
    "select --power 55 --speed 1500 --service-factor 1.56 --shaft-diameter 65 --shaft-diameter 48",
    "select --power 3000 --speed 1500 --ratio 20 --service-factor 2 --catalog ralpe",
    "machines belt conveyor",
    "machines --catalog ralpe",
    "list --catalog soteco --type TDN",
    "show TDN 250 --ratio 14",
    "show 'MAGMA 10' --ratio 30 --speed 1450",
    "build TDA 250 --ratio 14 --formats step,dxf,pdf,svg --out {out}/build",
    "build A4 --bore 40 --bore 50 --formats stl,glb,png --report --out {out}/build",
    "fit 110 H7/p6 --temperature 90 --hub-material grey-iron --out {out}/fit.svg",
    "fit 140 H7 --shaft 140 -0.01/-0.03",
    "check TDA 250",
    "check TDA 250 --shaft 150h6 --shaft-length 398 --key 36x20 --torque 10kNm",
    "check TDN 250 --hub 110H7 --hub-length 210 --hub-diameter 400",
    "clash A4 A3 --move-a 1 0 0 --out {out}/clash.glb",
    "clash A4 A3 --move-a 0 400 0 --turn-b 0 0 90 --clearance 500",
    "lint {out}/faulty",
    "lint --catalog ralpe",
    "regen --catalogs {stored}/catalogs --catalog own-couplings --type GP --check --out {out}/library",
    "regen --catalog ralpe --lock {out}/units.lock",
    "diff {stored}/catalogs/borealis {out}/faulty/borealis --out {out}/review",
    "batch {stored}/lists/every-column.csv --lists-only --out {out}/batch",
    "batch {stored}/lists/fabrica.csv --catalog borealis --catalogs {stored}/catalogs",
    "drive {stored}/drives/flange-motor.toml --out {out}/drive",
    "replace TDN 280 --ratio 18 --catalog tandem --power 120 --service-factor 1.25 --out {out}/replace",
    f"replace {NAMEPLATE} --centre-distance 400 --catalog tandem",
]
ROUTES = [
    "/api/select?power=55&speed=1500&ratio=20&service_factor=1.5&catalog=soteco",
    "/api/machines?words=belt+conveyor",
    "/api/unit?unit=soteco:TDA+250&ratio=14",
    "/api/check?unit=soteco:TDA+250&shaft=140h6",
    "/api/catalogs",
    "/api/table?catalog=borealis&table=dimensions/BH",
]
KEYED_BY_DATA = ("show.dimensions", "batch.columns", "batch.rows[].extra", "/api/unit.dimensions")

# What a plugin makes or calls. The records of the Interface are those that the named parts are built from.
PLUGIN_NAMES = {
    "geargeom.selection.procedure": "Assessment Check Demand NotApplicable Procedure Rating Step",
    "geargeom.spec.features": "shaft_end swept",
    "geargeom.spec.interface": "Bore Flange Hole Interface Key Measure Mount Seat ShaftEnd ShrinkDisc",
    "geargeom.spec.model": "Spec",
    "geargeom.spec.unit": "Unit",
    "geargeom.spec.values": "Box Dim ORIGIN Turn Vec X Y Z assumed",
    "geargeom.templates.parts": (
        "Circle Part Via bearing_cover bored box common cut cylinder extruded fan_cowl flange foot_pads fuse guard"
        " hole_cutters hollow_shaft motor prism rectangle revolved shaft_end stepped"
    ),
}
# What a plugin is handed. It never makes one, so the constructors are free to change.
PLUGIN_ARGUMENTS = {
    "geargeom.catalog.folder": "UnitType",
    "geargeom.catalog.table": "Row",
    "geargeom.selection.duty": "Duty",
    "geargeom.spec.dimensions": "Dimensions",
}
# Members of those that serve the core alone, and that the manual does not name.
PLUMBING = {"cells", "pattern", "ratings_name", "size_rows", "unused_confirmations"}
OPERATORS = {f"__{name}__" for name in ("add", "sub", "mul", "truediv", "neg", "float", "call", "getitem", "contains")}


def recorded(name):
    return json.loads((HERE / "surface" / f"{name}.json").read_text(encoding="utf-8"))


def lost(old, new):
    """What `new` no longer offers, and what it newly requires."""
    empty = tuple(f"{subject}[]" for subject in new if "array" in new[subject] and f"{subject}[]" not in new)
    faults = []
    for subject, facts in old.items():
        if subject not in new:
            if not subject.startswith(empty):  # a corrected answer may leave a list empty
                faults.append(f"{subject} is gone")
            continue
        now = set(new[subject])
        for fact in sorted(set(facts) - now):
            unseen_default = fact.startswith("default ") and f"packed {fact[8:].partition('=')[0]}" in now
            if not unseen_default and not fact.startswith(("requires ", "packed ")):
                faults.append(f"{subject} has lost: {fact}")
        faults += [f"{subject} now {fact}" for fact in sorted(now - set(facts)) if fact.startswith("requires ")]
    return faults


def flags(commands):
    """Each flag and how many values it takes, as --help shows them."""
    found = defaultdict(set)
    for command in commands:
        status, text = printed([*command.split(), "--help"])
        if status != 0:
            continue
        name = f"geargeom {command}".strip()
        usage = re.sub(r"\([^()]*\|[^()]*\)", "", text.partition("\n\n")[0])
        while re.search(r"\[[^][]*\]", usage):
            usage = re.sub(r"\[[^][]*\]", "", usage)
        found[name] |= {f"requires {flag}" for flag in re.findall(r"--[\w-]+", usage)}
        for entry in re.findall(r"^  (--?[a-z].*?)(?:  |$)", text, re.MULTILINE):
            spellings = [spelling.split() for spelling in re.split(r", (?=-)", entry)]
            values = spellings[-1][1:]
            count = len([value for value in values if not value.startswith(("[", "..."))])
            for spelling in spellings:
                found[f"{name} {spelling[0]}"].add(f"takes {count}")
                if "..." in entry:
                    found[f"{name} {spelling[0]}"].add("takes more")
    return found


def hints(owner):
    """The annotations of a class or function. One that cannot be resolved at run time is left unknown."""
    resolved = {}
    for part in reversed(owner.__mro__) if inspect.isclass(owner) else [inspect.unwrap(owner)]:
        names = vars(sys.modules[part.__module__])
        for name, annotation in inspect.get_annotations(part).items():
            holder = types.SimpleNamespace(__annotations__={name: annotation})
            try:
                resolved[name] = typing.get_type_hints(holder, names)[name]
            except (NameError, TypeError):
                resolved[name] = typing.Any
    return resolved


def signature(function):
    facts = set()
    parameters = [one for one in inspect.signature(function).parameters.values() if one.name != "self"]
    for index, one in enumerate(parameters):
        if one.kind is one.VAR_POSITIONAL:
            facts.add("any positions")
        elif one.kind is one.VAR_KEYWORD:
            for packed in typing.get_args(hints(function).get(one.name)):
                if typing.is_typeddict(packed):
                    facts |= {f"{word} {name}" for name in packed.__annotations__ for word in ("keyword", "packed")}
                    facts |= {f"requires {name}" for name in packed.__required_keys__}
        else:
            if one.kind is not one.KEYWORD_ONLY:
                facts.add(f"position {index} {one.name}")
            if one.kind is not one.POSITIONAL_ONLY:
                facts.add(f"keyword {one.name}")
            if one.default is one.empty:
                facts.add(f"requires {one.name}")
            elif isinstance(one.default, (str, int, float, tuple, types.NoneType)):
                facts.add(f"default {one.name}={one.default!r}")
    return facts


def members(kind):
    fields = [field.name for field in dataclasses.fields(kind)] if dataclasses.is_dataclass(kind) else []
    inherited = dir(Exception) if issubclass(kind, Exception) else dir(tuple) if issubclass(kind, tuple) else []
    names = {*fields, *dir(kind), *hints(kind)} - set(inherited)
    return sorted(name for name in names if not name.startswith("_") or name in OPERATORS)


def add_class(found, subject, kind, without=()):
    names = set(members(kind)).difference(without)
    found[subject] |= names
    for name in names:
        if inspect.isfunction(getattr(kind, name, None)) and name not in OPERATORS:
            found[f"{subject}.{name}()"] |= signature(getattr(kind, name))


def add_result(found, subject, kind, within=()):
    """A result goes by the way that a caller reaches it, so its class may have any name and any home."""
    origin = typing.get_origin(kind)
    arguments = [argument for argument in typing.get_args(kind) if argument is not ...]
    if origin in (typing.Union, types.UnionType):
        for argument in arguments:
            add_result(found, subject, argument, within)
    elif inspect.isclass(origin) and issubclass(origin, collections.abc.Mapping):
        add_result(found, f"{subject}[key]", arguments[-1], within)
    elif inspect.isclass(origin) and issubclass(origin, collections.abc.Iterable):
        for argument in arguments:
            add_result(found, f"{subject}[]", argument, within)
    elif inspect.isclass(kind) and issubclass(kind, PurePath):
        found[subject].add("is a path")
    elif inspect.isclass(kind) and kind.__module__.startswith("geargeom") and kind not in within:
        add_class(found, subject, kind)
        annotations = hints(kind)
        for name in members(kind):
            member = inspect.getattr_static(kind, name, None)
            getter = getattr(member, "fget", None) or getattr(member, "func", None)
            inner = hints(getter).get("return") if getter else annotations.get(name)
            add_result(found, f"{subject}.{name}", inner, (*within, kind))


def api():
    module = importlib.import_module("geargeom.api")
    found = defaultdict(set)
    for name in module.__all__:
        function = getattr(module, name)
        if inspect.isfunction(function):
            found[f"{name}()"] |= signature(function)
            add_result(found, name, hints(function).get("return"))
    return found


def errors():
    module = importlib.import_module("geargeom.errors")
    found = defaultdict(set)
    for name, value in vars(module).items():
        if inspect.isclass(value) and issubclass(value, Exception):
            found[name] |= {f"is {base.__name__}" for base in value.__mro__[1:-2]}
            if inspect.isfunction(value.__init__):
                found[f"{name}()"] |= signature(value.__init__)
    if hasattr(module, "did_you_mean"):
        found["did_you_mean()"] |= signature(module.did_you_mean)
    return found


def cadquery():
    module = importlib.import_module("geargeom.cadquery")
    found = defaultdict(set)
    found["assembly()"] |= signature(module.assembly)
    found["reducer()"] |= signature(module.reducer)
    found["Workplane.reducer()"] |= signature(importlib.import_module("cadquery").Workplane.reducer)
    for unit in ("TDN 250", "TDT 250", "A4"):
        metadata = module.assembly(unit, detail="envelope").metadata
        found[f"{unit} metadata"] |= set(metadata)
        found[f"{unit} tags"] |= set(metadata["tags"])
    return found


def plugins():
    found = defaultdict(set)
    for path, names in [*PLUGIN_NAMES.items(), *PLUGIN_ARGUMENTS.items()]:
        module = importlib.import_module(path)
        for name in names.split():
            subject = f"{path}.{name}"
            value = getattr(module, name, None)
            if inspect.isclass(value):
                add_class(found, subject, value, PLUMBING if path in PLUGIN_ARGUMENTS else ())
                found[subject] |= {f"requires {method}" for method in getattr(value, "__abstractmethods__", ())}
                if path in PLUGIN_NAMES and not issubclass(value, Exception):
                    found[f"{subject}()"] |= signature(value)
            elif callable(value):
                found[f"{subject}()"] |= signature(value)
            elif value is not None:
                found[subject].add(f"is {[float(part) for part in value.xyz]}")
    return found


def add_json(found, subject, value):
    """A null shows that a key is there, and nothing of its type."""
    facts = found[subject]
    if isinstance(value, dict):
        facts.add("object")
        for key, item in value.items():
            add_json(found, f"{subject}.{'*' if subject in KEYED_BY_DATA else key}", item)
    elif isinstance(value, list):
        facts.add("array")
        for item in value:
            add_json(found, f"{subject}[]", item)
    elif value is not None:
        facts.add("boolean" if isinstance(value, bool) else "string" if isinstance(value, str) else "number")


def json_keys(out):
    source = HERE / "stored/catalogs/borealis"
    for path in source.rglob("*.*"):
        copy = out / "faulty/borealis" / path.relative_to(source)
        copy.parent.mkdir(parents=True, exist_ok=True)
        copy.write_bytes(path.read_bytes().replace(b"20,250,160,", b"20,250,190,"))
    found = defaultdict(set)
    for line in RUNS:
        add_json(found, line.split()[0], answer(line, out=out))
    add_json(found, "refusal", run("show no such unit")[1])
    return found


def add_schema(found, subject, schema, document):
    if "$ref" in schema:
        schema = document["components"]["schemas"][schema["$ref"].rpartition("/")[2]]
    facts = found[subject]
    kinds = schema.get("type", [])
    kinds = [kinds] if isinstance(kinds, str) else kinds
    facts |= {kind.replace("integer", "number") for kind in kinds if kind != "null"}
    facts |= {f"may be {value}" for value in schema.get("enum", ())}
    for option in [*schema.get("anyOf", ()), *schema.get("oneOf", ()), *schema.get("allOf", ())]:
        add_schema(found, subject, option, document)
    for key, inner in schema.get("properties", {}).items():
        add_schema(found, f"{subject}.{key}", inner, document)
    if "array" in kinds:
        add_schema(found, f"{subject}[]", schema.get("items", {}), document)
    if isinstance(schema.get("additionalProperties"), dict):
        add_schema(found, f"{subject}.*", schema["additionalProperties"], document)


def openapi(fetch):
    document = fetch("/openapi.json")
    found = defaultdict(set)
    for path, methods in document["paths"].items():
        for method, operation in methods.items():
            route = f"{method.upper()} {path}"
            facts = found[route]
            for one in operation.get("parameters", ()):
                facts.add(f"{one['in']} {one['name']}")
                if one.get("required"):
                    facts.add(f"requires {one['name']}")
                if '"array"' in json.dumps(one.get("schema")):
                    facts.add(f"repeats {one['name']}")
            for status, response in operation["responses"].items():
                for media, content in response.get("content", {}).items():
                    facts.add(f"{status} {media}")
                    if "schema" in content:
                        add_schema(found, f"{route} {status}", content["schema"], document)
    return found


def routes(fetch):
    found = defaultdict(set)
    for target in ROUTES:
        add_json(found, target.partition("?")[0], fetch(target))
    add_json(found, "refusal", fetch("/api/select?power=much", status=400))
    return found
