"""The table of routes, each under /api/."""

from dataclasses import asdict
from typing import Any

from geargeom.catalog.registry import Catalogs
from geargeom.checks.arguments import HUB
from geargeom.inputs.fields import Given, in_groups
from geargeom.web import (
    browsing,
    candidates,
    choosing,
    clashes,
    confirming,
    drive_file,
    drives,
    imports,
    plant,
    plant_columns,
    replacing,
    seats,
    title_blocks,
    units,
)
from geargeom.web.answers import Route
from geargeom.web.query import Query
from geargeom.web.uploads import IMPORT_TASK, KINDS


def _forms(catalogs: Catalogs, given: Given) -> dict[str, tuple[dict[str, Any], ...]]:
    """The page's fields by view, those of file and check without those of unit; and the kinds of upload"""
    of_unit = units.UNIT.fields.keys() - in_groups(seats.CHECK.fields, HUB).keys()  # a coupling has a hub too
    return {
        "select": choosing.DUTY.form(),
        "unit": units.UNIT.form(),
        "file": units.FILE.form(units.UNIT.fields),
        "check": seats.CHECK.form(of_unit),
        "drive": drive_file.forms(),
        "replace": replacing.form(),
        "plant": plant.LIST.form(),
        "plant_columns": tuple(plant_columns.readings()),
        **imports.forms(),
        "drive_sheets": drive_file.SHEETS.form(),
        "clash": clashes.form(),
        "title_block": title_blocks.TITLE_BLOCK.form(),
        "uploads": tuple({"kind": name} | asdict(kind) for name, kind in KINDS.items()),
    }


ROUTES: dict[str, Route] = {
    "select": Route(choosing.choose, choosing.DUTY),
    "report": Route(candidates.report, candidates.REPORT),
    "candidate-file": Route(candidates.download, candidates.FILE),
    "machines": Route(choosing.machine_names, choosing.MACHINES),
    "unit": Route(units.describe, units.UNIT),
    "file": Route(units.download, units.FILE),
    "check": Route(seats.check, seats.CHECK),
    "check-file": Route(seats.shaft_picture, seats.FILE),
    "clash": Route(clashes.clash, clashes.CLASH),
    "clash-file": Route(clashes.picture, clashes.FILE),
    "confirmed": Route(confirming.coverage, confirming.COVERAGE),
    "confirmed-starter": Route(confirming.starter, units.UNIT),
    "title-block": Route(title_blocks.matched, title_blocks.TITLE_BLOCK),
    "drive": Route(drives.summary, drives.DRIVE, returns=drives.Summary),
    "drive-file": Route(drives.download, drives.FILE),
    "replace": Route(replacing.substitutes, replacing.REPLACE),
    "replace-file": Route(replacing.download, replacing.FILE, "worker"),
    "list-columns": Route(plant_columns.columns, plant_columns.COLUMNS, runs="worker"),
    "list-rows": Route(plant.rows, plant.LIST, runs="worker"),
    "list-schedule": Route(plant.schedule, plant.LIST, runs="worker"),
    "new-list": Route(plant.new_list, Query()),
    "plant": Route(plant.whole_set, plant.PLANT, runs="task"),
    IMPORT_TASK: Route(imports.run, imports.IMPORT, "task"),
    "catalogs": Route(browsing.makers, Query()),
    "table": Route(browsing.contents, browsing.TABLE),
    "forms": Route(_forms, Query()),
}
