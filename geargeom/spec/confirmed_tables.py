"""The tables in a file of confirmed values, as people save them: values, holes, or one under the other."""

import re
from collections.abc import Iterator
from pathlib import Path

from geargeom.catalog.table import Row, Table
from geargeom.errors import InputError, did_you_mean
from geargeom.inputs import delimited
from geargeom.inputs.sheets.plain import read_lines
from geargeom.spec.certified import GRAVITY, Action, HoleRow, usual_spelling
from geargeom.standards import iso273

FORMATS = (1, 2)  # 2 has holes, and values by name
FORM_COLUMNS = ("mounting", "position", "output", "hollow", "output_side", "input_side", "input", "motor_frame")
_HOLE_CELLS = ("action", "x", "y", "z", "circle", "angle", "diameter", "thread", "depth")
_COLUMNS = ("format", "unit", "ratio", "drawing", "letter", "value", "mount", "hole", *_HOLE_CELLS, *FORM_COLUMNS)
_REMARKS = ("note", "remark", "comment", "meaning", "date", "revision")
_ALSO = {"agujero": "hole", "furo": "hole", "hole_no": "hole", "face": "mount", "ø": "diameter", "dia": "diameter"}
_ACTIONS: dict[str, Action] = {"": "", "move": "move", "change": "move", "keep": "move", "add": "add", "new": "add"}
_ACTIONS |= {"remove": "remove", "delete": "remove"}
_OR_EMPTY = "Write one, or leave the cell empty while the question is open."
_MOST_ROWS = 20_000


def _column(header: str) -> str:
    """`X** (mm)` as `x`."""
    name = usual_spelling(re.sub(r"[(\[,]\s*(mm|deg|°)\s*[)\]]?$|[ _]mm$|[*.]", "", header.lower())).replace(" ", "_")
    return _ALSO.get(name, name)


def _is_header(line: delimited.Line) -> bool:
    names = set(map(_column, line.cells))
    return "unit" in names and ("hole" in names or {"letter", "value"} <= names)


def _checked(path: Path, header: delimited.Line) -> delimited.Line:
    """The header in our spelling. A hole table has no unknown column, as a misspelt one would lose its cells."""
    names = [_column(cell) for cell in header.cells]
    for name in filter(None, names):
        if names.count(name) > 1:
            raise InputError(f"{path}, line {header.number}: column {name} appears twice. Keep one.", "confirmed")
        if "hole" in names and name not in _COLUMNS and name.removesuffix("s") not in _REMARKS:
            raise InputError(
                f"{path}, line {header.number}: a hole table has no column '{name[:40]}'."
                f"{did_you_mean(name, _COLUMNS)} Use {', '.join(_COLUMNS)} or note.",
                "confirmed",
            )
    return delimited.Line(header.number, names)


def read_rows(path: Path) -> Iterator[Row]:
    """The rows of each table in turn. A header row starts a table, and a line of one cell before it is a title."""
    separator, lines = read_lines(path)
    if len(lines) > _MOST_ROWS:
        raise InputError(f"{path} has over {_MOST_ROWS} rows. Split it by unit.", "confirmed")
    starts = [index for index, line in enumerate(lines) if _is_header(line) and not line.cells[0].startswith("#")]
    if not starts:
        problem = "found no header row with the columns unit, letter, value, or with unit and hole. Add one."
        raise InputError(f"{path}, line {lines[0].number if lines else 1}: {problem}", "confirmed")
    for start, stop in zip(starts, [*starts[1:], len(lines)], strict=True):
        body = lines[start + 1 : stop]
        if body and stop < len(lines) and sum(map(bool, body[-1].cells)) == 1:
            body.pop()
        split = (separator, [_checked(path, lines[start]), *body])
        yield from Table(Path(path.name), "confirmed", keys=("unit",), split=split)  # a list's files quote its faults


def _number(row: Row, column: str, prefix: str = "") -> float | None:
    """A cell's number, which may follow a sign such as Ø, and be followed by mm."""
    text = row.text(column)
    if not text:
        return None
    cells = list(row.cells)
    bare = text.replace("−", "-").lstrip(prefix).removesuffix("mm").rstrip("° ").strip()
    cells[row.table.index[column]] = bare
    value = Row(row.table, row.line, cells, row.key).number(column) if delimited.readings(bare) else None
    if value is None or abs(value) > 1e6:
        raise InputError(f"{row.place(column)}: '{text[:40]}' is not a number. {_OR_EMPTY}", "confirmed")
    return value


def _size(row: Row, column: str, prefix: str = "") -> float | None:
    value = _number(row, column, prefix)
    if value is not None and value <= 0:
        raise InputError(f"{row.place(column)} must be a number above zero, in mm.", "confirmed")
    return value


def value_of(row: Row) -> float | str:
    """The value of a row that has one: an ISO class for a fit, else a number."""
    name = usual_spelling(row.text("letter"))
    if name.endswith(" fit"):
        if not re.fullmatch(r"([a-z]{1,2}|[A-Z]{1,2})\d\d?", row.text("value")):
            raise InputError(f"{row.place('value')} must be an ISO 286 class, such as m6 or H7.", "confirmed")
        return row.text("value")
    may_be_zero = name in GRAVITY or name.endswith(" key start")
    return (_number(row, "value") if may_be_zero else _size(row, "value")) or 0.0


def _thread(row: Row, column: str) -> float | None:
    text = row.text(column)
    if not text:
        return None
    found = re.fullmatch(r"[Mm]? ?(\d{1,2})", text)
    if not found:
        problem = f"'{text[:40]}' is no coarse metric thread. Write it as M16, with its depth under depth."
        raise InputError(f"{row.place(column)}: {problem}", "confirmed")
    try:
        iso273.clearance_hole(float(found[1]))
    except InputError as error:
        raise InputError(f"{row.place(column)}: {error.message}", "confirmed") from None
    return float(found[1])


def hole_of(row: Row, drawing: str) -> HoleRow | None:
    """None for a row that says nothing of a hole, as one does that the maker has yet to answer."""
    if "hole" not in row.table.index or not any(map(row.text, _HOLE_CELLS)):
        return None

    def refuse(problem: str) -> InputError:
        return InputError(f"{row.place()}: {problem}", "confirmed")

    number = re.fullmatch(r"(?:#|no\.? ?|hole )?([1-9]\d{0,2})(?:[.,]0+)?", row.text("hole").lower())
    action = _ACTIONS.get(row.text("action").lower() or ("add" if row.text("hole").lower() == "new" else ""))
    if action is None:
        raise refuse(f"'{row.text('action')[:40]}' is no action. Use move, add or remove.")
    if not number and (action != "add" or row.text("hole").lower() not in ("", "new")):
        raise refuse("give the hole's number from the sheet's hole table, or the action add.")
    as_thread = row.text("diameter").lower().startswith("m")
    thread = _thread(row, "diameter" if as_thread else "thread")
    if row.text("diameter") and row.text("thread"):
        raise refuse("a hole has a diameter or a thread. Keep one.")
    circle = _size(row, "circle", "Øø⌀")
    angle = _number(row, "angle")
    xyz = tuple(_number(row, axis) for axis in "xyz")
    if (circle is None) != (angle is None) or (circle and any(value is not None for value in xyz)):
        raise refuse("place a hole by X, Y and Z, or by both circle and angle.")
    return HoleRow(
        where=row.place(),
        drawing=drawing,
        mount=usual_spelling(row.text("mount")),
        number=int(number[1]) if number else None,
        action=action,
        xyz=xyz,
        polar=(circle, angle or 0.0) if circle else None,
        diameter=thread or _size(row, "diameter", "Øø⌀"),
        tapped=thread is not None,
        depth=_size(row, "depth"),
        form=tuple((option, row.text(option)) for option in FORM_COLUMNS if row.text(option)),
    )
