"""Entry points: how the core finds catalogues, procedures, housing families and further output formats."""

from functools import cache
from importlib import import_module
from importlib.util import find_spec
from typing import Any, Literal

from geargeom.errors import CatalogError, MissingDependency, did_you_mean

Group = Literal["catalogs", "procedures", "templates", "formats"]


@cache
def _entry_points() -> Any:
    from importlib.metadata import entry_points

    return entry_points()


@cache
def registered(group: Group) -> dict[str, str]:
    """Name to `module` or `module:attribute`, with nothing imported."""
    found = {point.name: point.value for point in _entry_points().select(group=f"geargeom.{group}")}
    if not found and group != "formats":  # the other groups hold our own too
        raise MissingDependency(f"No {group} are registered: geargeom is not installed. Run `pip install .` first.")
    return found


def target(group: Group, name: str) -> str:
    """Where the plugin called `name` lives."""
    known = registered(group)
    if name not in known:
        raise CatalogError(
            f"'{name}' is not among the installed {group} ({', '.join(sorted(known))}).{did_you_mean(name, known)}"
            " Correct catalog.toml, or install the package that provides it."
        )
    return known[name]


def load(group: Group, name: str) -> Any:
    """Import the plugin called `name`."""
    module, _, attribute = target(group, name).partition(":")
    loaded = import_module(module)
    return getattr(loaded, attribute) if attribute else loaded


@cache
def template_module(template: str, module: str) -> Any:
    """A family's `spec`, `solids` or `trim` module."""
    return import_module(f"{target('templates', template)}.{module}")


def has_template_module(template: str, module: str) -> bool:
    """Whether a family has an optional module, which is not imported for this."""
    return find_spec(f"{target('templates', template)}.{module}") is not None
