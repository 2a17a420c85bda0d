"""What a column's header means: which field of a request, in which unit."""

import difflib
import math
import re
import tomllib
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from functools import cache, lru_cache
from importlib.resources import files
from typing import NamedTuple

from geargeom.drawing.options import title_keys
from geargeom.errors import InputError, did_you_mean
from geargeom.inputs import quantities as q
from geargeom.inputs.fields import FORM, Field, Fields, fields_of
from geargeom.inputs.values import File, Quantity, Text
from geargeom.messages import flag, mention
from geargeom.order.request import RequestArguments

QUANTITY = Quantity(q.Kind("", {"x": 1, "off": 1, "pcs": 1, "ud": 1, "uds": 1, "un": 1}, 1, 999), whole=True)
SHEET_FIELDS = {name: title_keys()[name] for name in ("drawing_number", "revision", "approved_by")}  # a row's own
_OWN_FIELDS = {"tag": Field(Text(), ""), "quantity": Field(QUANTITY, ""), **SHEET_FIELDS}
_VOCABULARY = tomllib.loads(files("geargeom.batch").joinpath("headers.toml").read_text(encoding="utf-8"))
_LONGEST = 120
_BRACKETS = re.compile(r"[(\[{]([^)\]}]*)[)\]}]")
_NO_UNIT = re.compile(r"\s*([-–—i1]?|(\w ?[x×] ?){2}\w(,? ?mm)?)\s*", re.I)  # such as the ratio's "i", or "L x W x H"

Choices = Mapping[str, str | None]  # the field that the user names for a header


class Column(NamedTuple):
    """With no `field`, a column is only carried through."""

    header: str = ""
    field: str | None = None
    unit: str = ""
    rank: int = 0  # among the names of its field; -1 by the user's own word
    wrong_unit: str = ""  # what the header has in brackets, if the field has no such unit
    option: str | None = None  # the unit's option that a vague header may stand for


@cache
def request_fields() -> Fields:
    """Those that a column can give. A list may come from anyone, so a cell never names a file."""
    return {name: one for name, one in fields_of(RequestArguments).items() if not isinstance(one.value, File)}


def kind_of(field: str | None) -> q.Kind | None:
    """The units and the range of a request's field, if it is a quantity."""
    value = request_fields()[field].value if field and field in request_fields() else None
    return value.kind if isinstance(value, Quantity) else None


@lru_cache(maxsize=4096)
def _words(text: str) -> frozenset[str]:
    return frozenset(q.folded(text).split()).difference(_VOCABULARY["fillers"])


@cache
def _names() -> dict[frozenset[str], Column]:
    """By their words. An option's name is vague, unless headers.toml lists it or it is a quantity's full label."""
    found: dict[frozenset[str], Column] = {}
    for name, field in (_OWN_FIELDS | dict(request_fields())).items():
        listed = _VOCABULARY["names"].get(name, [])
        for rank, text in enumerate(filter(None, (*listed, name, name.replace("_", ""), *field.names.split(" / ")))):
            is_clear = field.group != FORM or text in listed or (kind_of(name) and len(_words(text)) > 1)
            found.setdefault(_words(text), Column(text, name, rank=rank) if is_clear else Column(text, option=name))
    return found


@lru_cache(maxsize=1024)
def is_unit(text: str, field: str | None) -> bool:
    """Whether the parser of quantities takes `text` as a unit of the field."""
    kind = kind_of(field)
    if not kind or re.fullmatch(r"[\d\s.,]*", text):
        return False
    try:
        q.quantity(f"1 {text}", kind.within(0, math.inf), "")
    except InputError:
        return False
    return True


def _splits(header: str) -> Iterator[tuple[str, str]]:
    """Each way to take a header as a name and a unit: the unit in brackets, or at the end."""
    for match in _BRACKETS.finditer(header):
        yield f"{header[: match.start()]} {header[match.end() :]}", match[1].strip()
    yield "", header
    for match in re.finditer(r"[\s_,/:-]+|(?=[%°])", header):
        yield header[: match.start()], header[match.end() :].replace("_", "/")


def _with_wrong_unit(found: Column, header: str) -> Column:
    kind = kind_of(found.field)
    odd = (text for text in _BRACKETS.findall(header) if not _NO_UNIT.fullmatch(text))
    return found._replace(wrong_unit=next(odd, "")) if kind and kind.unit else found


@lru_cache(maxsize=4096)
def _recognised(header: str) -> Column:
    if len(header) > _LONGEST or not any(map(str.isalpha, header)):
        return Column()
    for text, unit in _splits(header):
        fields = [field for field, names in _VOCABULARY["with_unit"].items() if _words(text) in map(_words, names)]
        for field in (_names().get(_words(text), Column()).field, *fields):
            if is_unit(unit, field):
                return Column(field=field, unit=unit)
    found = _names().get(_words(header))
    if not found:
        return _with_wrong_unit(_names().get(_words(_BRACKETS.sub(" ", header)), Column()), header)
    option = found.option
    is_exact = option and (header.lstrip("'") == flag(option) or ("_" in option and header == option))
    return Column(field=option) if is_exact else found


def column(header: str, chosen: Choices) -> Column:
    """What a header means: by the user's own word if it is among `chosen`, else by its words."""
    text = unicodedata.normalize("NFKC", header)
    found = _recognised(text)
    if (key := q.folded(text[:_LONGEST])) in chosen:
        unit = next((unit for _, unit in _splits(text) if is_unit(unit, chosen[key])), "")
        found = Column(field=chosen[key], unit=unit, rank=-1)
        found = found if unit else _with_wrong_unit(found, text)
    return found._replace(header=" ".join(header.split()))


def read_choices(typed: str | Iterable[str]) -> Choices:
    """Each is `Header=flag`, or `Header=` for a column that is not to be read."""
    chosen: dict[str, str | None] = {}
    flags = [name.replace("_", "-") for name in (*_OWN_FIELDS, *request_fields())]
    for one in [typed] if isinstance(typed, str) else typed:
        header, _, field = one.rpartition("=")
        if not q.folded(header):
            fix = 'Write HEADER=FLAG, such as "Motor (kW)=power".'
            raise InputError(f"{mention('column')} is '{one[:60]}'. {fix}", "column")
        chosen[q.folded(header)] = q.choice(field, flags, "column").replace("-", "_") if field.strip() else None
    return chosen


def near_miss(header: str) -> str:
    """A sentence that offers the name that an unread header may be a slip for; empty if there is none."""
    typed = q.folded(_BRACKETS.sub(" ", header[:_LONGEST]))
    names = [q.folded(found.header) for found in _names().values() if found.field not in (None, "tag")]
    return did_you_mean(typed, difflib.get_close_matches(typed, names, n=1, cutoff=0.8))
