"""The documents that are about the whole plant, and the clashes between its drives."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from importlib.util import find_spec
from itertools import combinations

from geargeom.drawing.options import SheetOptions
from geargeom.drawing.title_inputs import Revision
from geargeom.errors import OutputError
from geargeom.files import safe_name, write_files
from geargeom.findings import not_judged
from geargeom.library.progress import tell
from geargeom.output.formats import all_formats
from geargeom.output.report.page import bullets, page, section, table, tag
from geargeom.output.spreadsheet import csv_bytes, xlsx_bytes
from geargeom.plant import schedules
from geargeom.plant.assembly import layout_ifc, layout_step
from geargeom.plant.changes import PARTIES, Change, summaries
from geargeom.plant.issuing import Data
from geargeom.plant.revisions import numbered
from geargeom.plant.state import Meeting, Store, Tag
from geargeom.plant.work import Work, job
from geargeom.spec import space
from geargeom.spec.values import Box, Vec

NAMES = {
    "loads_csv": "loads.csv",
    "loads_xlsx": "loads.xlsx",
    "bom_csv": "bom.csv",
    "bom_xlsx": "bom.xlsx",
    "pdf": "drawings.pdf",
    "changes": "changes.html",
    "layout_step": "layout.step",
    "layout_dxf": "layout.dxf",
    "ifc": "layout.ifc",
}
_SLACK_MM = 500  # a machine's shaft and a guard may reach past a drive's bounds


def has_ifc() -> bool:
    return find_spec(all_formats()["ifc"].packages[0]) is not None


def placed(tags: Iterable[Tag]) -> list[Tag]:
    return [one for one in tags if one.is_placed]


def _room(one: Tag) -> Box:
    footing = one.entry.design.footing
    assert one.place and footing
    boxes = filter(None, (footing.bounds, footing.plinth))
    axes = list(zip(*(one.place(corner).xyz for box in boxes for corner in box.corners), strict=True))
    return Box(Vec(*(min(axis) - _SLACK_MM for axis in axes)), Vec(*(max(axis) + _SLACK_MM for axis in axes)))


def _changes_page(title: str, history: Sequence[Revision], tags: Sequence[Tag], changes: Sequence[Change]) -> bytes:
    revisions = {one.name: one.entry.revision for one in tags}

    def rows(party: str) -> Iterator[Sequence[object]]:
        for one in changes:
            if party in one.concerns:
                figures = (None, None) if one.what in ("dimensions", "title_block") else (one.old, one.new)
                yield (one.tag, revisions.get(one.tag) or None, one.text, *figures)

    return page(
        f"{title}: changes in revision {history[-1].mark}",
        section("In short", bullets(summaries(changes)) or tag("p", f"{history[-1].description}.")),
        *(
            section(f"For the {party}", table(("tag", "revision", "change", "was", "is"), rows(party)))
            for party in PARTIES
        ),
        section("Issues of the plant", table(("revision", "date", "description"), (row[:3] for row in history))),
    )


@dataclass
class Documents:
    """`sheets` are the plant's own options, at its revision. The tables have the list's separator and decimal mark."""

    work: Work
    store: Store
    tags: Sequence[Tag]
    sheets: SheetOptions
    dialect: tuple[str, str | None]
    meetings: list[Meeting] = field(default_factory=list)

    @property
    def _title(self) -> str:
        return self.sheets.project or "Plant"

    def _solid_work(self) -> dict[str, Data]:
        """Finds the meetings, and makes the building model beside that."""
        drives = placed(self.tags)
        rooms = {one.name: _room(one) for one in drives}
        near = [(a, b) for a, b in combinations(drives, 2) if space.meet(rooms[a.name], rooms[b.name])]
        modelled = range(len(drives) if has_ifc() else 0)
        jobs: dict[int | tuple[str, str], Callable[[], object]] = {
            **{at: job("solids:part_ifc", self.store, self._title, drives[at]) for at in modelled},
            **{(a.name, b.name): job("solids:meeting", self.store, a, b) for a, b in near},
        }
        found = {}
        for label, outcome in self.work.run("Placing the drives and looking for clashes", jobs):
            if isinstance(label, tuple):
                unknown = not_judged("plant-clash", f"{' and '.join(label)} could not be compared", "look at the model")
                found[label] = unknown if outcome.failure else outcome.result
            elif outcome.failure:
                raise OutputError(f"Cannot make {NAMES['ifc']}. {outcome.message}")
            else:
                write_files({self.store.scratch(f"{label}.ifc"): outcome.result})
        self.meetings = [Meeting(pair, found[pair]) for pair in jobs if isinstance(pair, tuple) and found[pair]]
        parts = (self.store.scratch(f"{at}.ifc").read_bytes() for at in modelled)
        return {"ifc": layout_ifc(parts)} if modelled else {}

    def _drawn(self) -> dict[str, Data]:
        from geargeom.drawing.writers.dxf import to_dxf
        from geargeom.plant.sheets import all_sheets, layout_sheet

        def own(name: str) -> SheetOptions:
            return replace(numbered(self.sheets, name, name), tag="", title="", verdict=verdict)

        drives = placed(self.tags)
        verdicts = [one.entry.design.verdict for one in drives]
        verdicts += ["failed" if one.finding.severity == "error" else "conditional" for one in self.meetings]
        verdict = next((one for one in ("failed", "conditional") if one in verdicts), "passed")
        layout = layout_sheet(self.tags, self.meetings, own("LAYOUT")) if drives else None
        framed = layout if layout and layout.title_block else None
        contents: dict[str, Data] = {
            "pdf": all_sheets(self.store, self.tags, framed, replace(own("REGISTER"), status=""))
        }
        if layout:
            contents |= {"layout_step": layout_step(self.store, self._title, drives), "layout_dxf": to_dxf(layout)}
        return contents

    def made(self, changes: Sequence[Change]) -> dict[str, tuple[str, Data]]:
        """Each file's name and contents, by its key in `files`."""
        tags = self.tags
        loads = schedules.load_rows(tags)
        bill = schedules.bill_in_all(tags)
        contents: dict[str, Data] = {
            "loads_csv": csv_bytes(loads, *self.dialect),
            "loads_xlsx": xlsx_bytes(
                {"Loads": loads, "Anchors": schedules.anchor_rows(tags), "Notes": schedules.LOAD_NOTES}
            ),
            "bom_csv": csv_bytes(bill, *self.dialect),
            "bom_xlsx": xlsx_bytes({"Bill of materials": bill, "By tag": schedules.bill_by_tag(tags)}),
            "changes": _changes_page(self._title, self.sheets.revisions, tags, changes),
        }
        contents |= self._solid_work()
        tell("Putting the drawings together")
        contents |= self._drawn()
        files = {key: (name, contents[key]) for key, name in NAMES.items() if key in contents}
        for addressee, letter in schedules.enquiries(tags, self.sheets.project).items():
            files[f"enquiry_{addressee}"] = (safe_name(f"enquiry_{addressee}.txt"), letter)
        return files
