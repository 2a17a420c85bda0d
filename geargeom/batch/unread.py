"""The columns that their header alone does not settle: what their cells say of them, and which are left unread."""

from collections.abc import Container, Iterator, Sequence
from functools import cache

from geargeom.batch.cells import is_choice, load_in, own_unit
from geargeom.batch.columns import Column, is_unit, kind_of, near_miss, plain, splits, with_choice
from geargeom.batch.remarks import has_duty_figure, is_telling_unit, names_a_unit
from geargeom.batch.stacked import is_figure
from geargeom.batch.words import Words, has_word, is_among, words
from geargeom.inputs.fields import fields_of
from geargeom.inputs.sheets.grid import Cell
from geargeom.inputs.values import File
from geargeom.messages import first_few, mention
from geargeom.order.request import RequestArguments
from geargeom.output.arguments import FileArguments

Filled = Sequence[Sequence[Cell]]  # for each column, its distinct cells that are not blank
_SERVICE = ("machine", "service_factor")


def _is_open(one: Column) -> bool:
    return one.field is None and one.rank >= 0


def _with_loads(columns: list[Column], filled: Filled) -> None:
    """`Load` is a power or a torque, if its cells or those of the next column have such units."""
    for k, one in enumerate(columns):
        if _is_open(one) and is_among(one.header, "loads"):
            beside = (cell.text[:20] for cells in filled[k + 1 : k + 2] for cell in cells)
            fields = map(load_in, (*map(own_unit, filled[k]), *beside))
            columns[k] = one._replace(field=next(filter(None, fields), None))


def _with_unit_columns(columns: list[Column], filled: Filled) -> Iterator[str]:
    """A column of units belongs to the nearest figure that has such units, and first to one on its left."""
    for k, one in enumerate(columns):
        is_named = is_among(one.header, "unit_columns") or not words(one.header).isdisjoint(("unit", "units"))
        if not filled[k] or one.rank < 0 or (one.header and not is_named):
            continue
        for place in sorted(range(len(columns)), key=lambda place: (abs(k - place - 0.6), place))[:4]:
            figure = columns[place]
            kind = kind_of(figure.field)
            is_free = place != k and kind and kind.unit and figure.units_from is None
            if is_free and any(is_unit(cell.text[:20], figure.field) for cell in filled[k]):
                columns[place] = figure._replace(units_from=k)
                columns[k] = one._replace(field=None, option=None, rank=-1)
                name = f"The column '{one.header}'" if one.header else f"Column {k + 1}"
                yield f"{name} gives the unit of '{figure.header}'."
                break


def _by_cells(one: Column, cells: Sequence[Cell], fields: Container[str | None], has_input: bool) -> str | None:
    """The field of a column whose header is vague."""
    texts = [cell.text for cell in cells]
    if one.field == "type" and one.rank >= 0 and "layout" not in fields:
        return "layout" if all(is_choice(text, "layout") for text in texts) else "type"
    if not _is_open(one):
        return one.field
    if one.option and one.option not in fields:
        is_frame = one.option == "motor_frame" and has_input  # beside no input kind, it is only information
        return one.option if is_frame or all(is_choice(text, one.option) for text in texts) else None
    is_count = is_among(one.header, "counts") and all(text.isdigit() and len(text) < 3 for text in texts)
    return "quantity" if is_count and "quantity" not in fields else None


def settle(columns: list[Column], filled: Filled, defaults: Container[str]) -> list[str]:
    """Give a field to the columns whose cells show it. The notes say what was taken for what."""
    _with_loads(columns, filled)
    notes = list(_with_unit_columns(columns, filled))
    for k in sorted(range(len(columns)), key=lambda k: columns[k].option == "motor_frame"):  # after the input
        if filled[k]:
            fields = {one.field for one in columns}
            has_input = "input" in fields or "input" in defaults
            columns[k] = columns[k]._replace(field=_by_cells(columns[k], filled[k], fields, has_input))
    if not any(name in defaults or any(one.field == name for one in columns) for name in _SERVICE):
        described = (k for k, one in enumerate(columns) if _is_open(one) and is_among(one.header, "descriptions"))
        if (place := next((k for k in described if filled[k]), None)) is not None:
            columns[place] = columns[place]._replace(field="machine")
            notes.append(f"With no machine and no service factor, '{columns[place].header}' names the driven machine.")
    return notes


def _looks_like_duty(header: str) -> bool:
    has_unit = any(is_telling_unit(unit) for _, unit in splits(header))
    return has_unit or has_word(header, "duty")


def _telling_remarks(cells: Sequence[Cell]) -> list[str]:
    texts = (" ".join(cell.text[:300].split()) for cell in cells)
    telling = (text for text in texts if has_word(text, "remarks") or has_duty_figure(text) or names_a_unit(text))
    return [f"'{text[:40]}'" for text in telling]


def too_vague(one: Column, option: str) -> str:
    fix = f"If it is the option, say so{with_choice(one.called, option)}."
    return f"The column '{one.header}' is not read, as its header is vague. {fix}"


@cache
def _naming_files() -> dict[Words, str]:
    """The fields that take a file, by their words, with or without their section of a drive file."""
    fields = {**fields_of(RequestArguments), **fields_of(FileArguments)}
    names = (name for name, one in fields.items() if isinstance(one.value, File))
    return {words(text): name for name in names for text in (name, f"reducer {name}", f"{name} file")}


def left_unread(columns: Sequence[Column], filled: Filled) -> tuple[dict[int, str], dict[int, str]]:
    """By place: warnings for the columns that look like part of a duty, and notes for those that may be an option."""
    warnings = {}
    notes = {}
    for k, (one, cells) in enumerate(zip(columns, filled, strict=True)):
        if not (_is_open(one) and cells) or is_among(one.header, "unrelated"):
            continue
        name = f"The column '{one.header}'"
        if file := _naming_files().get(words(one.header[:100])):
            fix = f"If it counts, give {mention(file)} for the whole list."
            warnings[k] = f"{name} is not read, as no file that a cell names is ever opened. {fix}"
        elif one.option:
            notes[k] = too_vague(one, one.option)
        elif not one.header:
            if any(other.field for other in columns[:k]) and all(map(is_figure, cells)):
                warnings[k] = f"Column {k + 1} has figures and no header, and is not read. Give it one."
        elif _looks_like_duty(plain(one.header)):
            fix = f"Say what it is{with_choice(one.called, 'FLAG')}, or leave it unread{with_choice(one.called)}."
            warnings[k] = f"{name} looks like part of a duty, and is not read.{near_miss(one.header)} {fix}"
        elif hint := near_miss(one.header):
            warnings[k] = f"{name} is not read.{hint}"
        elif telling := _telling_remarks(cells):
            warnings[k] = f"{name} is not read, and may bear on the duty: it says {first_few(telling, 5)}."
    return warnings, notes
