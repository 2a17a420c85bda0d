"""What a column's header means: which field of a request, in which unit."""

import difflib
import math
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache, lru_cache
from typing import NamedTuple

from geargeom.batch.words import HEADERS, Words, has_word, is_among, main_words, rephrased, words
from geargeom.drawing.options import title_keys
from geargeom.errors import InputError, did_you_mean
from geargeom.inputs import quantities as q
from geargeom.inputs.fields import FORM, LOAD, Field, Fields, fields_of, older_names
from geargeom.inputs.sheets.footnotes import split_marks
from geargeom.inputs.values import File, Quantity, Text, Value
from geargeom.messages import flag, mention, terminal_only
from geargeom.order.request import RequestArguments

QUANTITY = Quantity(q.Kind("", {"x": 1, "off": 1, "pcs": 1, "ud": 1, "uds": 1, "un": 1}, 1, 999), whole=True)
SHEET_FIELDS = {name: title_keys()[name] for name in ("drawing_number", "revision", "approved_by")}  # a row's own
_OWN_FIELDS = {"tag": Field(Text(), ""), "quantity": Field(QUANTITY, ""), **SHEET_FIELDS}
_OWN_FIELDS["motor_torque"] = Field(Quantity(q.TORQUE), "", group=LOAD)
_NEVER_LOOSELY = ("catalog", "type")  # a "Gearbox type no." is some other maker's
LOOSE_RANK = 100
_UNIT_KINDS = ("power", "torque", "speed", "radial_load", "ambient", "hours", "belt_speed", "starts", "inertia")
_LONGEST = 120
_BRACKETS = re.compile(r"[(\[{]([^)\]}]*)[)\]}]")
_NO_UNIT = re.compile(r"\s*([-–—i1]?|(\w ?[x×] ?){2}\w(,? ?mm)?)\s*", re.I)  # such as the ratio's "i", or "L x W x H"
_POWER_OF_TEN = re.compile(r"(?<![\d.,])10([²³⁴⁵⁶])")
_TIMES = r"[x×]\s*(?:1[., ]?000|10\^\d)(?!\d)"
_TIMES_FIRST = re.compile(rf"([(\[])\s*({_TIMES})\s*([^)\]]+)")
_TIMES_AFTER = re.compile(rf"([)\]])\s*({_TIMES})")


class Reading(NamedTuple):
    """What the user says of a column. With no `field` it is not read. `unit` is for a header that has none."""

    field: str | None
    unit: str = ""


Choices = Mapping[str, Reading]  # by a column's folded name


class Column(NamedTuple):
    """With no `field`, a column is only carried through."""

    header: str = ""
    field: str | None = None
    unit: str = ""
    rank: int = 0  # among the names of its field; -1 by the user's own word
    wrong_unit: str = ""  # what the header has in brackets, if the field has no such unit
    option: str | None = None  # the unit's option that a vague header may stand for
    parts: tuple[str, ...] = ()  # the cells of a stacked header, from the top
    units_from: int | None = None  # the place of the column that gives each row's unit
    called: str = ""  # what a user calls it by: its header, with its number where that alone would not do


@cache
def request_fields() -> Fields:
    """Those that a column can give. A list may come from anyone, so a cell never names a file."""
    fields = fields_of(RequestArguments)
    second_names = older_names(fields)
    return {name: one for name, one in fields.items() if not isinstance(one.value, File) and name not in second_names}


def list_fields() -> Fields:
    """All that a column can be read as, in a list of reducers alone."""
    return _OWN_FIELDS | dict(request_fields())


def is_of_duty(field: str | None) -> bool:
    """The tag, the quantity and what goes in a title block are not."""
    return field in request_fields() or field == "motor_torque"


def value_of(field: str | None) -> Value | None:
    """What reads the cells of a column."""
    declared = request_fields().get(field or "") or _OWN_FIELDS.get(field or "")
    if field and not declared:
        from geargeom.batch.further import further_fields

        declared = further_fields().get(field)
    return declared.value if declared else None


def kind_of(field: str | None) -> q.Kind | None:
    """The units and the range of a column's field, if it is a quantity."""
    value = value_of(field)
    return value.kind if isinstance(value, Quantity) else None


@cache
def _names() -> dict[Words, Column]:
    """By their words. An option's name is vague, unless headers.toml lists it or it is a quantity's full label."""
    found: dict[Words, Column] = {}
    for name, field in list_fields().items():
        listed = HEADERS["names"].get(name, [])
        for rank, text in enumerate(filter(None, (*listed, name, name.replace("_", ""), *field.names.split(" / ")))):
            is_clear = field.group != FORM or text in listed or (kind_of(name) and len(words(text)) > 1)
            found.setdefault(words(text), Column(text, name, rank=rank) if is_clear else Column(text, option=name))
    for name, texts in HEADERS["vague"].items():
        found |= {words(text): Column(text, option=name) for text in texts if words(text) not in found}
    return found


@cache
def _names_with_unit(named: Words) -> list[str]:
    return [field for field, names in HEADERS["with_unit"].items() if named in map(words, names)]


@lru_cache(maxsize=1024)
def is_unit(text: str, field: str | None) -> bool:
    """Whether the parser of quantities takes `text` as a unit of the field."""
    kind = kind_of(field)
    if not kind or re.fullmatch(r"[\d\s.,]*", text):
        return False
    try:
        q.quantity(f"1 {text}", kind.within(-math.inf, math.inf), "")
    except InputError:
        return False
    return True


def unit_size(unit: str, field: str | None) -> float:
    """In the field's own unit, which no unit at all stands for too."""
    kind = kind_of(field)
    return q.unit_typed(f"1 {unit}", kind)[1] if kind else 1


def is_duty_unit(text: str) -> bool:
    """Whether `text` is a unit of any figure of a duty."""
    return 0 < len(text) < 12 and any(is_unit(text, field) for field in _UNIT_KINDS)


def splits(header: str) -> Iterator[tuple[str, str]]:
    """Each way to take a header as a name and a unit: the unit in brackets, at the end, or among the words."""
    for match in _BRACKETS.finditer(header):
        yield f"{header[: match.start()]} {header[match.end() :]}", match[1].strip()
    yield "", header
    for match in re.finditer(r"[\s_,/:-]+|(?=[%°])", header):
        yield header[: match.start()], header[match.end() :].replace("_", "/")
    for match in re.finditer(r"(\S{2,})\s", header):
        yield f"{header[: match.start()]} {header[match.end() :]}", match[1]


def header_unit(header: str, field: str | None) -> str:
    """The unit of the field that a header states; else empty."""
    return next((unit for _, unit in splits(plain(header)) if is_unit(unit, field)), "")


def _with_brackets(found: Column, header: str) -> Column:
    """What the name means beside brackets that were not understood: `Service factor (motor)` is not ours."""
    kind = kind_of(found.field)
    odd = [text for text in _BRACKETS.findall(header) if not _NO_UNIT.fullmatch(text)]
    units = [text for text in odd if is_unit(text, found.field)]
    if len(units) > 1:
        return found._replace(wrong_unit=" and ".join(units))
    is_symbol = len(_BRACKETS.sub("", header).strip()) < 3  # P may be a pressure, and T1 a belt's tension
    if (
        units
        or (is_symbol and odd and kind and kind.unit)
        or any(has_word(text, "sides") or has_word(text, "others") for text in odd)
    ):
        return Column()
    return found._replace(wrong_unit=odd[0]) if odd and kind and kind.unit else found


def _by_words(header: str, named: Callable[[str], Words]) -> Column | None:
    for text, unit in splits(header):
        for field in (_names().get(named(text), Column()).field, *_names_with_unit(named(text))):
            if is_unit(unit, field):
                return Column() if is_among(text, "unclear") else Column(field=field, unit=unit)
    return _names().get(named(header))


@lru_cache(maxsize=4096)
def _recognised(header: str) -> Column:
    if len(header) > _LONGEST or not any(map(str.isalpha, header)):
        return Column()
    if found := _by_words(header, words):
        option = found.option
        is_exact = option and (header.lstrip("'") == flag(option) or ("_" in option and header == option))
        return Column(field=option) if is_exact else found
    bare = _BRACKETS.sub(" ", header)
    if is_among(bare, "unclear"):
        return Column()
    found = _by_words(header, main_words)
    if found and found.field not in _NEVER_LOOSELY:
        return found._replace(rank=found.rank + LOOSE_RANK)
    loose = _names().get(main_words(bare), Column())
    found = _names().get(words(bare), Column() if loose.field in _NEVER_LOOSELY else loose)
    return _with_brackets(found, header)


def plain(header: str) -> str:
    """Without footnote marks, and in common letters. A multiplier is put right after its unit."""
    text = _POWER_OF_TEN.sub(lambda ten: f"10^{unicodedata.digit(ten[1])}", header[: 2 * _LONGEST])
    text = _TIMES_AFTER.sub(r" \2\1", _TIMES_FIRST.sub(r"\1\3 \2", text))
    return unicodedata.normalize("NFKC", rephrased(split_marks(text)[0]).replace("º", "°"))


def as_chosen(header: str, reading: Reading) -> Column:
    """A column that the user names. A unit that is named with it joins the header, and may not gainsay that."""
    field = reading.field
    unit = header_unit(header, field)
    kind = kind_of(field)
    odd = (one for one in _BRACKETS.findall(plain(header)) if kind and kind.unit and not _NO_UNIT.fullmatch(one))
    wrong = "" if unit else next((one for one in odd if not has_word(one, "sides")), "")
    found = Column(" ".join(header.split()), field, unit, rank=-1, wrong_unit=wrong)
    if not (reading.unit and kind):
        return found
    if not unit:
        return found._replace(header=f"{found.header} ({reading.unit})", unit=reading.unit, wrong_unit="")
    agrees = unit_size(unit, field) == unit_size(reading.unit, field)
    return found if agrees else found._replace(wrong_unit=f"{unit} and {reading.unit}")


def column(header: str, chosen: Choices) -> Column:
    """What a header means: by the user's own word if it is among `chosen`, else by its words."""
    if chosen and (key := q.folded(header[:_LONGEST])) in chosen:
        return as_chosen(header, chosen[key])
    return _recognised(plain(header))._replace(header=" ".join(header.split()))


def _listed_field(typed: str) -> str:
    older = older_names(request_fields())
    field = q.choice(typed, [name.replace("_", "-") for name in (*list_fields(), *older)], "column").replace("-", "_")
    return older.get(field, field)


def read_choices(typed: str | Iterable[str], further: Callable[[str], str | None] = lambda _: None) -> Choices:
    """Each is `Header=flag`, `Header=flag (unit)`, or `Header=` for a column that is not to be read.

    `further` gives the field of a name that only a whole drive has.
    """
    chosen = {}
    for one in [typed] if isinstance(typed, str) else typed:
        header, _, target = one.rpartition("=")
        if not q.folded(header):
            fix = 'Write HEADER=FLAG, such as "Motor (kW)=power".'
            raise InputError(f"{mention('column')} is '{one[:60]}'. {fix}", "column")
        name, _, unit = (part.strip(" )") for part in target.partition("("))
        field = (further(name) or _listed_field(name)) if name else None
        if unit and not is_unit(unit, field):
            problem = f"{mention('column')} is '{one[:60]}', and '{unit[:20]}' is no unit of that figure."
            raise InputError(f"{problem} Correct it.", "column")
        chosen[q.folded(header)] = Reading(field, unit)
    return chosen


def with_choice(header: str, field: str = "") -> str:
    """The end of advice to read a column as `field`, or with none to leave it unread: how a terminal says that."""
    return terminal_only(f' with {mention("column")} "{header}={field.replace("_", "-")}"')


def near_miss(header: str) -> str:
    """A sentence that offers the name that an unread header may be a slip for; empty if there is none."""
    typed = q.folded(_BRACKETS.sub(" ", header[:_LONGEST]))
    names = [q.folded(found.header) for found in _names().values() if found.field not in (None, "tag")]
    return did_you_mean(typed, difflib.get_close_matches(typed, names, n=1, cutoff=0.85))
