"""`geargeom machines`."""

from dataclasses import dataclass
from typing import Annotated

from geargeom.catalog.folder import UnitType
from geargeom.catalog.registry import Catalogs, open_catalogs
from geargeom.catalog.table import Row
from geargeom.commands import text
from geargeom.files import PathLike
from geargeom.inputs.fields import Field, read_inputs
from geargeom.inputs.values import Text
from geargeom.order.demand import machine_matches
from geargeom.records import Record, for_front
from geargeom.selection.arguments import CATALOG, TYPE
from geargeom.selection.machines import Match, suggestions
from geargeom.selection.procedure import procedure_of

EXAMPLES = """
geargeom machines belt conveyor
geargeom machines molino de bolas
geargeom machines --catalog magma
"""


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


def _machine(unit_type: UnitType, match: Match) -> Machine:
    row = match.row
    return Machine(
        id=row.key[0],
        name=row.text("name_en") or row.text("name"),
        printed=row.text("name"),
        group=row.text("group"),
        catalog=unit_type.catalog.id,
        factor=procedure_of(unit_type).describe_machine(unit_type, row),
        nearest=match.nearest,
        source=row.source,
    )


def machines(
    words: Annotated[str | None, Field(Text(words=True), "a machine's name in English, Spanish or Portuguese")] = None,
    *,
    catalog: Annotated[str | None, CATALOG] = None,
    type: Annotated[str | None, TYPE] = None,
    catalogs: PathLike | Catalogs | None = None,
) -> Machines:
    """The driven machines that `words` can mean, in English, Spanish, Portuguese or as printed; without words, all."""
    words = read_inputs(machines, locals())["words"]
    opened = open_catalogs(catalogs)
    lists: dict[tuple[Row, ...], UnitType] = {}
    for unit_type in opened.types(catalog, type):
        if "not_selected" not in unit_type.settings:
            lists.setdefault(procedure_of(unit_type).machine_rows(unit_type), unit_type)
    found = [
        _machine(unit_type, match)
        for rows, unit_type in lists.items()
        for match in (machine_matches(opened, unit_type, words) if words else map(Match, rows))
    ]
    if found:
        return for_front(Machines(tuple(found), ""))
    near = suggestions(words or "", (row for rows in lists for row in rows))
    return Machines((), f"No machine is listed like '{words or ''}'.{near} A duty can give a service factor instead.")


def render(result: Machines) -> str:
    if not result.machines:
        return text.wrapped(result.hint)
    rows = (
        (m.catalog, m.id, f"{m.printed}: {m.factor}{' (nearest row)' if m.nearest else ''} [{m.source}]")
        for m in result.machines
    )
    return text.table(("maker", "--machine", "as printed, and its factor"), rows)
