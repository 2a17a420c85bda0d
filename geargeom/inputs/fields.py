"""A Field declares an input once. Flags, keywords, columns, drive-file keys, routes, forms and the manual follow.

Ours stand in the annotations of `geargeom.api`'s functions and of their TypedDicts, so that an editor knows them.
There, a text after the Field gives its `names`: `Annotated[Typed, Field(...), "Ratio / relación / relação"]`.
A procedure lists its own in its `fields`, and a template in `FIELDS` of its `spec` module.
"""

import contextlib
import sys
from collections.abc import Callable, Iterable, Mapping
from dataclasses import KW_ONLY, dataclass, replace
from functools import cache
from typing import Annotated, Any, NamedTuple, TypeVar, Unpack, get_args, get_origin

from geargeom import plugins
from geargeom.errors import InputError, did_you_mean
from geargeom.inputs.quantities import Kind, quantity
from geargeom.inputs.values import Switch, Value
from geargeom.messages import mention
from geargeom.numbers import figure

T = TypeVar("T")
Typed = float | str | None  # a number, or text that may carry a unit: 55, "75hp", "2,6CV"


class Group(NamedTuple):
    """Fields that stand together in --help, on the page and in the manual."""

    title: str
    hint: str = ""
    judged: bool = False  # its fields are, unless one says otherwise


# A plugin's field joins every command that has its group.
LOAD = Group("Load", "bare numbers are kW, rpm, mm, N, N·m and °C; 75hp or 2,6CV work too")
SERVICE = Group("Service", "a service factor, or a driven machine with its hours, starts and driver", judged=True)
NARROWING = Group("Narrow the choice")
MOTOR = Group("Motor and start", judged=True)
SHAFTS = Group("Loads on the output shaft", judged=True)
FORM = Group("The unit's form", "an option is never dropped: a unit that lacks it is not offered")
ENQUIRY = Group("Enquiry")
DUTY_GROUPS = (LOAD, SERVICE, NARROWING, MOTOR, SHAFTS, ENQUIRY)


@dataclass(frozen=True, eq=False)
class Field:
    value: Value
    help: str
    names: str = ""  # "English / español / português": its label, and what a list's column may be called
    _: KW_ONLY
    name: str = ""  # the keyword; an annotation gives it
    group: Group | None = None
    default: Any = None
    judged: bool | None = None  # a load or a condition: if no rule takes it into account, the verdict is conditional
    harmless: Any = None  # the value of a judged field that asks nothing of a unit
    sets: str = ""  # the attribute of the Duty or the Unit that takes the value, if that has another name
    needs: tuple[str, ...] = ()  # it is refused without one of these fields
    instead_of: str = ""  # the field that says the same thing another way
    either: str = ""  # the page's title for the choice between this field and those that stand instead of it
    renamed: str = ""  # the field that users are told of now; results and plugins still find its value under this one

    @property
    def label(self) -> str:
        return self.names.partition(" / ")[0] or self.name.replace("_", " ").capitalize()

    @property
    def description(self) -> str:
        """The help, with the choices and the default."""
        if self.renamed:
            return f"the older name of {mention(self.renamed)}"
        text = "; ".join(filter(None, (", ".join(self.value.choices), self.help))) or self.label.lower()
        return text if self.default is None else f"{text} (default {self.default})"

    def shown(self, value: Any) -> str:
        """A value as read, for people."""
        if isinstance(self.value, Switch):
            return "yes" if value else "no"
        items = value if isinstance(value, tuple) else (value,)
        text = ", ".join(figure(one, 6) if isinstance(one, float) else self.value.label(str(one)) for one in items)
        return f"{text} {self.value.unit}".strip()


Fields = Mapping[str, Field]


def _declared(annotation: Any) -> Field:
    _, declared, *names = get_args(annotation)
    return replace(declared, names=names[0] if names else declared.names)


def grouped(group: Group) -> Callable[[T], T]:
    """Put the fields of a TypedDict in a group."""

    def decorate(keywords: T) -> T:
        annotations = keywords.__annotations__
        for name, annotation in annotations.items():
            declared = _declared(annotation)
            judged = group.judged if declared.judged is None else declared.judged
            annotations[name] = Annotated[get_args(annotation)[0], replace(declared, group=group, judged=judged)]
        if sys.version_info >= (3, 14):  # a TypedDict then inherits by calling this, not from `__annotations__`
            keywords.__annotate__ = lambda format: dict(annotations)
        return keywords

    return decorate


@cache
def _plugin_fields() -> tuple[Field, ...]:
    found: list[Field] = []
    for name in plugins.registered("procedures"):
        with contextlib.suppress(ImportError):  # a broken plugin fails the commands that use it, not all
            declared = plugins.load("procedures", name).fields
            found += (replace(one, group=one.group or SERVICE, judged=True) for one in declared)
    for name in plugins.registered("templates"):
        with contextlib.suppress(ImportError):
            declared = getattr(plugins.template_module(name, "spec"), "FIELDS", ())
            found += (replace(one, group=FORM) for one in declared)
    return tuple(found)


def _annotated(declaration: Any) -> dict[str, Field]:
    found: dict[str, Field] = {}
    for name, annotation in declaration.__annotations__.items():
        if get_origin(annotation) is Unpack:
            found |= _annotated(get_args(annotation)[0])
        elif get_origin(annotation) is Annotated:
            found[name] = replace(_declared(annotation), name=name)
    return found


@cache
def fields_of(declaration: Any) -> Fields:
    """The fields of a command's function or of a TypedDict, with those that plugins add to its groups."""
    found = _annotated(declaration)
    groups = {one.group for one in found.values()} & {*DUTY_GROUPS, FORM}
    added = (one for one in _plugin_fields() if one.group in groups) if groups else ()
    return found | {one.name: one for one in added if one.name not in found}


def in_groups(fields: Fields, *groups: Group) -> Fields:
    return {name: one for name, one in fields.items() if one.group in groups}


def older_names(fields: Fields) -> dict[str, str]:
    """By the name that users are told of."""
    return {one.renamed: name for name, one in fields.items() if one.renamed}


def under_one_name(fields: Fields, typed: Mapping[str, Any]) -> dict[str, Any]:
    """An input that has two names goes by the older. Given under both, it must be the same."""
    merged = dict(typed)
    for new, old in older_names(fields).items():
        value = merged.pop(new, None)
        read = None if value is None else fields[new].value.read(value, new, [])
        if read is None:
            continue
        other = None if merged.get(old) is None else fields[old].value.read(merged[old], old, [])
        if other is not None and str(other) != str(read):
            raise InputError(f"{mention(old)} is the older name of {mention(new)}, and the two differ. Keep one.", old)
        merged[old] = value
    return merged


class Given(dict[str, Any]):
    """The inputs that a user gave, as read. Looking up one that was left out gives its default, or None."""

    def __init__(self, fields: Fields, typed: Mapping[str, Any], notes: list[str] | None = None) -> None:
        self.fields = fields
        self.typed = {
            name: value for name, value in under_one_name(fields, typed).items() if value not in (None, (), [])
        }
        self.notes = [] if notes is None else notes  # on how the inputs were read
        for name in typed:
            if name not in fields:
                raise InputError(f"There is no option '{name[:40]}'.{did_you_mean(name, fields)}", name)
        for name, value in self.typed.items():
            read = fields[name].value.read(value, name, self.notes)
            if read is not None and read is not False:
                self[name] = read
        for name in self:
            companions = fields[name].needs
            if companions and self[name] != fields[name].harmless and self.keys().isdisjoint(companions):
                wanted = " or ".join(mention(self.told_as(companion)) for companion in companions)
                raise InputError(f"{mention(name)} needs {wanted} with it. Add that, or leave it out.", companions[0])

    def __missing__(self, name: str) -> Any:
        return self.fields[name].default if name in self.fields else None

    def told_as(self, name: str) -> str:
        """The name by which a message calls an input."""
        return (name in self.fields and self.fields[name].renamed) or name

    def within(self, name: str, kind: Kind) -> float | None:
        """Read a Bounded quantity, now that its range is known."""
        if name in self:
            self[name] = quantity(self.typed[name], kind, name, self.notes)
        return self[name]

    def of(self, *groups: Group) -> dict[str, Any]:
        """Those of some groups, each under the name of the attribute that it sets."""
        chosen = (self.fields[name] for name in self if self.fields[name].group in groups)
        return {one.sets or one.name: self[one.name] for one in chosen}

    def only(self, *names: str) -> "Given":
        return Given(self.fields, {name: self.typed[name] for name in names if name in self})

    def shown(self, name: str) -> str:
        return self.fields[name].shown(self[name])

    def first_of(self, names: Iterable[str]) -> str | None:
        return next((name for name in names if name in self), None)

    def one_of(self, *names: str) -> str:
        """The name of the one field among `names` that was given."""
        present = [name for name in names if name in self]
        if not present:
            raise MissingInput(f"The duty needs {' or '.join(map(mention, names))}. Add it.", names[0])
        if len(present) > 1:
            raise InputError(f"{' and '.join(map(mention, present))} say the same thing. Give only one.", present[1])
        return present[0]


class MissingInput(InputError):
    """A form that is still being filled in has this, and it is no mistake."""


def read_inputs(command: Callable[..., Any], parameters: Mapping[str, Any]) -> Given:
    """Read the inputs of a command. `parameters` are its `locals()`, in which `arguments` holds the further ones."""
    fields = fields_of(command)
    own = {name: value for name, value in parameters.items() if name in fields}
    return Given(fields, own | parameters.get("arguments", {}))
