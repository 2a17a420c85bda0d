"""`machines`."""

from dataclasses import dataclass

from geargeom.catalog.folder import UnitType
from geargeom.catalog.registry import Catalogs, open_catalogs
from geargeom.catalog.table import Row
from geargeom.errors import InputError
from geargeom.files import PathLike
from geargeom.records import Record
from geargeom.selection.machines import suggestions
from geargeom.selection.procedure import procedure_of
from geargeom.selection.search import machine_matches


@dataclass(frozen=True)
class Machine(Record):
    """A row of one maker's list. `id`, `name` and `printed` all work as `--machine`."""

    id: str
    name: str
    printed: str
    group: str
    catalog: str
    factor: str
    nearest: bool  # the maker does not list the machine that was asked, and this is our choice of row
    source: str


@dataclass(frozen=True)
class Machines(Record):
    machines: tuple[Machine, ...]
    hint: str  # what to try, when nothing matches

    @property
    def ok(self) -> bool:
        return bool(self.machines)


def machines(
    words: str | None = None,
    *,
    catalog: str | None = None,
    type: str | None = None,
    catalogs: PathLike | Catalogs | None = None,
) -> Machines:
    """The driven machines that `words` can mean, in English, Spanish, Portuguese or as printed; without words, all."""
    if words and len(words) > 200:
        raise InputError(f"A machine's name has at most 200 characters, not {len(words)}. Shorten it.", "words")
    opened = open_catalogs(catalogs)
    lists: dict[tuple[Row, ...], UnitType] = {}
    for unit_type in opened.types(catalog, type):
        if "not_selected" not in unit_type.settings:
            lists.setdefault(procedure_of(unit_type).machine_rows(unit_type), unit_type)
    found = []
    for rows, unit_type in lists.items():
        matches = (
            {m.row: m.nearest for m in machine_matches(opened, unit_type, words)}
            if words
            else dict.fromkeys(rows, False)
        )
        for row, nearest in matches.items():
            names = (row.key[0], row.text("name_en") or row.text("name"), row.text("name"), row.text("group"))
            factor = procedure_of(unit_type).describe_machine(unit_type, row)
            found.append(Machine(*names, unit_type.catalog.id, factor, nearest, row.source))
    if found:
        return Machines(tuple(found), "")
    near = suggestions(words or "", (row for rows in lists for row in rows))
    return Machines((), f"No machine is listed like '{words or ''}'.{near} A duty can give --service-factor instead.")
