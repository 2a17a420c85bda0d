"""`lint`."""

from geargeom.catalog.registry import Catalogs
from geargeom.files import PathLike
from geargeom.lint.catalogs import Linted, lint_catalogs


def lint(
    folder: PathLike | None = None,
    *,
    catalog: str | None = None,
    type: str | None = None,
    catalogs: PathLike | Catalogs | None = None,
) -> Linted:
    """Check the makers in `folder`, or without one all that are in use. Bad data is a finding, not an exception."""
    return lint_catalogs(folder, catalog, type, catalogs)
