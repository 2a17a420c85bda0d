"""Which of a maker's tables and columns reach no output: the commands are run on it, and their reads recorded."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

from geargeom.catalog.folder import UnitType
from geargeom.catalog.registry import Catalogs
from geargeom.catalog.traced import TracedCatalog
from geargeom.commands.machines import machines
from geargeom.commands.select import select
from geargeom.commands.show import show
from geargeom.errors import GeargeomError
from geargeom.selection.procedure import procedure_of
from geargeom.selection.rated import rating_of
from geargeom.spec.make import make_spec, ratios_of, variants

Trial = Callable[[], object]

_LIGHT = 0.1  # of a rating: a duty that passes whatever the service factor
_DRIVERS = ("electric", "steam-turbine", "water-turbine", "engine-1", "engine-2", "engine-3", "engine-6")
_REDUCER_DUTIES: tuple[dict[str, Any], ...] = (
    {},
    {"ambient": 5, "duty_cycle": 60, "start": "dol"},
    {"element": "sprocket", "pitch_diameter": 400, "load_distance": 20},
    {"input": "motor"},
    {"axial_load": 1, "inertia": 0.001, "motor_inertia": 1},
)
_COUPLING_DUTIES: tuple[dict[str, Any], ...] = ({}, {"angle": 20}, {"angle": 20, "rotation": "both"})


def _spread(items: tuple[Any, ...]) -> list[Any]:
    """The last, the first and the middle one, then the rest: the ends of a table differ most."""
    return list(dict.fromkeys([*items[-1:], *items[:1], *items[len(items) // 2 :], *items]))


def _shown(catalogs: Catalogs, unit_type: UnitType, size: str) -> Iterator[Trial]:
    for ratio in _spread(ratios_of(unit_type, size))[:2] or [None]:
        yield partial(show, unit_type.name(size), ratio=ratio, catalogs=catalogs)


def _selected(catalogs: Catalogs, unit_type: UnitType, size: str, every_machine: bool) -> Iterator[Trial]:
    rated = rating_of(unit_type, size)
    if rated.rating is None or not rated.rating.power_kw:
        return
    duty: dict[str, Any] = {"power": rated.rating.power_kw * _LIGHT, "speed": rated.speed_rpm, "type": unit_type.id}
    duty |= {"ratio": rated.rating.ratio} if rated.ratio else {}
    run: Callable[..., object] = partial(select, catalogs=catalogs, **duty)
    rows = procedure_of(unit_type).machine_rows(unit_type)
    service = {"hours": 16, "starts": 20}
    if every_machine:
        yield from (partial(run, machine=row.key[0], **service) for row in rows)
        return
    for extra in _REDUCER_DUTIES if rated.ratio else _COUPLING_DUTIES:
        yield partial(run, service_factor=1.5, **extra)
    if procedure_of(unit_type).classes_by_inertia:
        yield partial(run, inertia=0.001, motor_inertia=1, **service)
    for driver in _DRIVERS:
        for row in _spread(rows)[:2]:
            yield partial(run, machine=row.key[0], driver=driver, **service)


def _trials(catalogs: Catalogs, catalog: TracedCatalog, left: Callable[[str], bool]) -> Iterator[Trial]:
    """The quick ones first. `left` says whether anything is still unread in the tables that start so."""
    sizes = {unit_type: _spread(unit_type.sizes) for unit_type in catalog.types.values()}
    yield partial(machines, catalogs=catalogs)
    for part in (slice(1), slice(1, 3), slice(3, None)):
        for unit_type, own in sizes.items():
            for size in own[part]:
                if not left(""):
                    return
                yield from _shown(catalogs, unit_type, size)
                if left("dimensions/") or left("options/"):
                    with suppress(GeargeomError):
                        yield from (partial(make_spec, catalogs, unit) for unit in variants(unit_type, size))
                if part.stop:
                    with suppress(GeargeomError):
                        yield from _selected(catalogs, unit_type, size, every_machine=False)
    for unit_type, own in sizes.items():
        if own and left("factors/"):
            with suppress(GeargeomError):
                yield from _selected(catalogs, unit_type, own[0], every_machine=True)


def unreached(folder: Path, catalog_id: str) -> dict[str, list[str] | None]:
    """As `TracedCatalog.unread`, after every size is shown and built and each type is selected for several duties."""
    catalog = TracedCatalog(folder, catalog_id)
    catalogs = Catalogs(only={catalog.id: catalog})
    for trial in _trials(catalogs, catalog, lambda start: any(name.startswith(start) for name in catalog.unread())):
        with suppress(GeargeomError):  # a duty or a form that this type does not serve
            trial()
    return catalog.unread()
