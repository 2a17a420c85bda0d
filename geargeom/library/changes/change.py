"""One change, and its wording."""

from dataclasses import KW_ONLY, dataclass, field

from geargeom.output.metadata import listed
from geargeom.records import Record

Value = float | str | None


@dataclass(frozen=True)
class Change(Record):
    """`unit` is the maker's name for a change that belongs to no one unit.

    `drawings` are the sheets that show it. `geometries` are those that it reaches, by their names in a library.
    """

    unit: str
    catalog: str
    what: str
    old: Value
    new: Value
    _: KW_ONLY
    breaks_interface: bool = False
    summary: str = ""  # by default, `what old → new`
    message: str = field(init=False)
    drawings: tuple[str, ...] = ()
    geometries: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "summary", self.summary or f"{self.what} {shown(self.old)} → {shown(self.new)}")
        message = f"{self.unit}: {self.summary}"
        if self.breaks_interface:
            message += ", breaks the interface"
        if sheets := [sheet.replace("_", "-") for sheet in self.drawings]:
            message += f"; {listed(sheets)} {'drawings change' if len(sheets) > 1 else 'drawing changes'}"
        object.__setattr__(self, "message", message)


def shown(value: Value) -> str:
    return "none" if value is None else value if isinstance(value, str) else f"{value:.6g}"
