"""The arguments that a route takes from the address, as a command declares them, and their descriptions."""

import inspect
from collections.abc import Callable, Container, Iterable, Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeVar

from geargeom.errors import GeargeomError, InputError, NotOffered, did_you_mean
from geargeom.inputs.fields import Field, Given, MissingInput, fields_of, older_names
from geargeom.inputs.values import File, Switch, Text
from geargeom.messages import Front, spelt
from geargeom.web.uploads import Uploaded

T = TypeVar("T")
Pairs = Iterable[tuple[str, str | Path]]  # a path stands where the address had a ticket
_WITHHELD = ("figure", "report")  # the page changes no rule
_REWORDED: dict[str, dict[str, Any]] = {  # those that are declared in terms of a path, or of a flag that is repeated
    "confirmed": {"value": Uploaded("confirmed"), "names": "Confirmed values"},
    "title_block": {"value": Uploaded("title_block"), "names": "Your title block"},
    "title_block_map": {
        "names": "Places in your title block",
        "help": "a line for each attribute, label or x,y that is to get another value, as ZNR=drawing-number",
    },
    "shaft_step": {"value": Uploaded("step"), "names": "Shaft as STEP"},
    "shaft_diameter": {"names": "Driving shaft", "help": "selects a coupling"},
    "bore": {"help": "as ordered; a coupling's two as 40+50"},
    "revision_row": {"help": "a line for each row of the revision table, as B|2027-03-01|Anchors moved|JM|RS"},
}
_LONGEST_VALUE = 200
_SHORT_TEXT = 40  # a longer one takes a whole row of a form


def as_offered(name: str, one: Field) -> Field:
    return replace(one, **_REWORDED.get(name, {}))


def is_offered(name: str, one: Field) -> bool:
    return not (isinstance(one.value, File) or name in _WITHHELD)


def _form_field(one: Field) -> dict[str, Any]:
    value = one.value
    return {
        **{key: getattr(one, key) for key in ("name", "label", "help", "either", "instead_of", "needs")},
        **{key: getattr(value, key) for key in ("unit", "metavar", "repeated")},
        "group": one.group.title if one.group else "",
        "default": None if one.default is None else one.shown(one.default).removesuffix(value.unit).strip(),
        "choices": [(option, value.label(option)) for option in value.choices],
        "switch": isinstance(value, Switch),
        "wide": value.words or isinstance(value, Switch) or (isinstance(value, Text) and value.longest > _SHORT_TEXT),
        "longest": getattr(value, "longest", _LONGEST_VALUE),
        "upload": value.kind if isinstance(value, Uploaded) else None,
    }


class Mistakes(InputError):
    """Each that a request holds, with the one that a command would report first."""

    def __init__(self, errors: list[InputError]) -> None:
        super().__init__(errors[0].message, errors[0].field)
        self.errors = errors


class Query:
    """The fields of a command, less the files that cannot be sent, with those of a TypedDict and `own` required ones.

    `optional` are further fields. `stand_ins` are sound values for fields that a request cannot do without.
    """

    def __init__(
        self,
        command: Any = None,
        keywords: Any = None,
        optional: Iterable[Field] = (),
        stand_ins: Mapping[str, str] | None = None,
        front: Front | None = None,
        **own: Field,
    ) -> None:
        self._stand_ins = stand_ins or {}
        declared = [replace(one, name=name) for name, one in own.items()]
        declared += (one for source in (command, keywords) if source for one in fields_of(source).values())
        declared = [as_offered(one.name, one) for one in (*declared, *optional)]
        self.fields = {one.name: one for one in declared if is_offered(one.name, one)}
        parameters = inspect.signature(command).parameters.values() if command else ()
        self.required = self.fields.keys() & {*own, *(one.name for one in parameters if one.default is one.empty)}
        self.front = front or Front(self._label, has_terminal=False, cites_lines=False)

    def _label(self, name: str) -> str:
        return f"“{(self.fields.get(name) or Field(File(), '', name=name)).label}”"

    def by_line(self, pairs: Pairs) -> Iterator[tuple[str, str | Path]]:
        """A form gives the values of a repeated field as the lines of one text."""
        for name, value in pairs:
            is_repeated = name in self.fields and self.fields[name].value.repeated
            lines: Iterable[str | Path] = value.splitlines() if is_repeated and isinstance(value, str) else [value]
            yield from ((name, line) for line in lines)

    def _typed(self, pairs: Pairs) -> dict[str, Any]:
        """A blank argument is left out, as an empty field of a form would be."""
        typed: dict[str, Any] = {}
        for name, value in self.by_line(pairs):
            if name not in self.fields:
                near = did_you_mean(name, self.fields)
                raise InputError(f"This route has no argument '{name[:40]}'.{near}", name[:40])
            if isinstance(value, str) and len(value) > _LONGEST_VALUE:
                raise InputError(f"This has {len(value)} characters. Keep it to {_LONGEST_VALUE}.", name)
            if not str(value).strip():
                continue
            if self.fields[name].value.repeated:
                typed.setdefault(name, []).append(value)
            elif name in typed:
                raise InputError(f"'{name}' is given twice. Keep one.", name)
            else:
                typed[name] = value
        return typed

    def _given(self, typed: Mapping[str, Any]) -> Given:
        given = Given(self.fields, typed)
        if missing := min(self.required - given.keys(), default=None):
            raise MissingInput(f"This route needs '{missing}'. Add it to the address.", missing)
        return given

    def given(self, pairs: Pairs) -> Given:
        return self._given(self._typed(pairs))

    def answer(self, pairs: Pairs, work: Callable[[Given], T]) -> T:
        """What `work` makes of the arguments. If it refuses one, the others are tried too, so that all are blamed."""
        typed = self._typed(pairs)
        try:
            return work(self._given(typed))
        except InputError as first:
            errors = [first]
        while further := self._next_mistake(typed, errors, work):
            errors.append(further)
        raise Mistakes(errors)

    def _next_mistake(
        self, typed: Mapping[str, Any], errors: list[InputError], work: Callable[[Given], object]
    ) -> InputError | None:
        """Ask again with the blamed fields replaced or left out. What that itself may cause is not the user's."""
        blamed = {one.field or "" for one in errors}
        if not blamed <= self.fields.keys():
            return None
        try:
            work(self._given({**typed, **{name: self._stand_ins.get(name) for name in blamed}}))
        except NotOffered:
            return None
        except InputError as error:
            is_own = error.field in typed or isinstance(error, MissingInput)
            return error if is_own and error.field not in blamed else None
        except GeargeomError:
            return None
        return None

    def readings(self, given: Given) -> dict[str, str]:
        """By field, how a value was read that might have meant something else."""
        found = {}
        for name in given:
            notes: list[str] = []
            self.fields[name].value.read(given.typed[name], name, notes)
            found[name] = " ".join(notes)
        return {name: text for name, text in found.items() if text}

    def form(self, elsewhere: Container[str] = ()) -> tuple[dict[str, Any], ...]:
        """For the page: the optional fields, less those that it asks for `elsewhere`."""
        unasked = {*self.required, *older_names(self.fields)}  # a page's saved address has the older name
        optional = (one for name, one in self.fields.items() if name not in unasked)
        return tuple(_form_field(one) for one in optional if one.name not in elsewhere)

    def parameters(self) -> Iterator[dict[str, Any]]:
        """For OpenAPI. All are text, as a quantity may carry its unit."""
        text = {"type": "string"}
        for name, one in self.fields.items():
            title = f"{one.label} in {one.value.unit}" if one.value.unit else one.label
            yield {
                "name": name,
                "in": "query",
                "required": name in self.required,
                "description": spelt(f"{title}; {one.description}" if one.description else title, self.front),
                "schema": {"type": "array", "items": text} if one.value.repeated else text,
            }
