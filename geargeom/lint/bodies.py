"""The maker's own models in a folder: each must still be the body of the form that it was stored for."""

from collections.abc import Collection
from contextlib import suppress

from geargeom.catalog.bodies import AGAIN, StoredBody, require_unchanged, stored_bodies
from geargeom.catalog.folder import UnitType
from geargeom.catalog.registry import Catalogs
from geargeom.errors import GeargeomError
from geargeom.findings import marginal
from geargeom.lint.lenient import LenientCatalog, type_scope
from geargeom.spec.make import make_spec
from geargeom.spec.unit import Unit


def _is_used(catalog: LenientCatalog, stored: StoredBody) -> bool:
    with suppress(GeargeomError, KeyError):
        options = {name: tuple(value) if isinstance(value, list) else value for name, value in stored.options.items()}
        name = catalog.types[stored.type].name(stored.size)
        unit = Unit(catalog.id, stored.type, stored.size, name, stored.ratio).with_options(options)
        body = make_spec(Catalogs(only={catalog.id: catalog}), unit).maker_body
        return bool(body and body.sha256 == stored.sha256)
    return False


def check_bodies(catalog: LenientCatalog, types: Collection[UnitType]) -> None:
    others = set(catalog.types) - {unit_type.id for unit_type in types}
    with catalog.noting():
        for stored in (one for one in stored_bodies(catalog) if one.type not in others):
            scope = type_scope(stored.type, stored.size) if stored.type in catalog.types else None
            with catalog.noting(scope):
                require_unchanged(stored.step_path(catalog), stored.sha256)
            if not _is_used(catalog, stored):
                text = f"{stored.step_path(catalog)} is not used, as the tables have changed since it was checked."
                catalog.note(marginal("body", f"{text} {AGAIN}, or remove it."), scope, stored.location)
