"""The Spec: all that solids, drawings, checks and fingerprints know of a unit."""

from dataclasses import dataclass, field, fields, is_dataclass, replace
from pathlib import Path
from typing import Any, Generic, TypeVar

from geargeom.catalog.bands import Band
from geargeom.records import IF_SET, REMARK
from geargeom.spec.certified import Confirmation
from geargeom.spec.interface import Interface, Measure
from geargeom.spec.unit import Unit
from geargeom.spec.values import Box, Dim, Turn, Vec, Volume, bounds

Body = TypeVar("Body", covariant=True)
T = TypeVar("T")


class Note(str):
    """A note of a Spec, which knows what the sheets show of it. A plain string stands whole on every sheet."""

    on_sheet: str
    about_support: bool
    about_holes = False

    def __new__(cls, text: str, on_sheet: str | None = None, about_support: bool = False) -> "Note":
        """`on_sheet` leaves out the advice on what to type. A note `about_support` is on the foundation sheet too."""
        note = super().__new__(cls, text)
        note.on_sheet = text if on_sheet is None else on_sheet
        note.about_support = about_support
        return note

    @classmethod
    def on_holes(cls, text: str) -> "Note":
        """A doubt about the support's holes, which lapses once a certified drawing has placed them all."""
        note = cls(text, about_support=True)
        note.about_holes = True
        return note

    @classmethod
    def with_advice(cls, text: str, advice: str, about_support: bool = False) -> "Note":
        """A note that ends with `advice` on what to type."""
        return cls(f"{text} {advice}", text, about_support)


@dataclass(frozen=True)
class MakerBody:
    """The maker's own model, stored in the family's frame. No fingerprint depends on where its folder is."""

    source: str
    sha256: str
    parts: tuple[str, ...]
    path: Path = field(compare=False, repr=False, metadata=REMARK)


@dataclass(frozen=True)
class Spec(Generic[Body]):
    """Frozen data for one geometry. It serves a whole ratio band, so `unit.ratio` is None.

    A template fills the fields down to `notes`, in its family's own frame, and ends with `turned` if the unit stands
    otherwise. The core fills the rest.
    """

    unit: Unit  # with every option that applies settled
    interface: Interface
    body: Body  # the template's own frozen dataclass; it always stays in the family's frame
    envelope: tuple[Volume, ...]  # conservative: overlapping volumes whose union contains the detailed model
    measures: tuple[Measure, ...]
    mass_kg: Dim | None = None
    oil_l: Dim | None = None
    notes: tuple[str, ...] = ()  # defaults taken, weak readings; `make_spec` turns each into a Note
    template: str = ""
    maker: str = ""
    description: str = ""
    colour: str = ""  # "#rrggbb"
    band: Band | None = None
    errata: tuple[str, ...] = ()  # of the cells that were read
    to_confirm: tuple[tuple[str, str, Dim], ...] = ()  # letter, meaning, value of each doubtful cell that was read
    confirmed: tuple[Confirmation, ...] = field(default=(), metadata=IF_SET)  # all that a certified drawing settled
    centre_of_gravity: Vec | None = field(default=None, metadata=IF_SET)  # only ever from a certified drawing
    maker_body: MakerBody | None = field(default=None, metadata=IF_SET)  # its solids stand in for those of `body`

    @property
    def bounds(self) -> Box:
        return bounds(self.envelope)

    def turned(self, turn: Turn) -> "Spec[Body]":
        """The unit turned as a whole. The Interface records the turn."""
        if turn == Turn():
            return self
        measures = tuple(map(_along_positive_axis, _turned(self.measures, turn)))
        return replace(
            self, interface=_turned(self.interface, turn), envelope=_turned(self.envelope, turn), measures=measures
        )

    def unturned(self) -> "Spec[Body]":
        """The unit in its family's own frame, where its solids are built."""
        return self.turned(self.interface.turn.inverse)


def _along_positive_axis(measure: Measure) -> Measure:
    if sum(measure.axis.xyz) >= 0:
        return measure
    return replace(measure, a=measure.b, b=measure.a, axis=-measure.axis)


def _turned(value: T, turn: Turn) -> T:
    result: Any = value
    if isinstance(value, Vec):
        result = turn(value)
    elif isinstance(value, tuple):
        result = tuple(_turned(item, turn) for item in value)
    elif is_dataclass(value) and not isinstance(value, (type, Dim)):
        result = replace(value, **{f.name: _turned(getattr(value, f.name), turn) for f in fields(value)})
    return result
