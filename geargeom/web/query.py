"""The arguments that a route takes from the address, as a command declares them, and their descriptions."""

import inspect
from collections.abc import Container, Iterable, Iterator
from dataclasses import replace
from typing import Any

from geargeom.errors import InputError, did_you_mean
from geargeom.inputs.fields import Field, Given, MissingInput, fields_of
from geargeom.inputs.values import File, Switch, Text
from geargeom.messages import Front, spelt

_WITHHELD = ("figure", "report", "title_block_map")  # the page changes no rule, writes no report and takes no file
_LONGEST_VALUE = 200
_SHORT_TEXT = 40  # a longer one takes a whole row of a form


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
    }


class Query:
    """The fields of a command, less those that name a file, with those of a TypedDict and `own` required ones."""

    def __init__(self, command: Any = None, keywords: Any = None, **own: Field) -> None:
        declared = [replace(one, name=name) for name, one in own.items()]
        declared += (one for source in (command, keywords) if source for one in fields_of(source).values())
        self.fields = {one.name: one for one in declared if not (isinstance(one.value, File) or one.name in _WITHHELD)}
        parameters = inspect.signature(command).parameters.values() if command else ()
        self.required = self.fields.keys() & {*own, *(one.name for one in parameters if one.default is one.empty)}
        self.front = Front(self._label, has_terminal=False, cites_lines=False)

    def _label(self, name: str) -> str:
        return f"“{(self.fields.get(name) or Field(File(), '', name=name)).label}”"

    def read(self, pairs: Iterable[tuple[str, str]]) -> Given:
        """A blank argument is left out, as an empty field of a form would be."""
        typed: dict[str, Any] = {}
        for name, value in pairs:
            if name not in self.fields:
                near = did_you_mean(name, self.fields)
                raise InputError(f"This route has no argument '{name[:40]}'.{near}", name[:40])
            if len(value) > _LONGEST_VALUE:
                raise InputError(f"This has {len(value)} characters. Keep it to {_LONGEST_VALUE}.", name)
            if not value.strip():
                continue
            if self.fields[name].value.repeated:
                typed.setdefault(name, []).append(value)
            elif name in typed:
                raise InputError(f"'{name}' is given twice. Keep one.", name)
            else:
                typed[name] = value
        given = Given(self.fields, typed)
        if missing := min(self.required - given.keys(), default=None):
            raise MissingInput(f"This route needs '{missing}'. Add it to the address.", missing)
        return given

    def form(self, elsewhere: Container[str] = ()) -> tuple[dict[str, Any], ...]:
        """For the page: the optional fields, less those that it asks for `elsewhere`."""
        optional = (one for name, one in self.fields.items() if name not in self.required)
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
