"""The pull of a chain, a belt or a gear on the shaft that carries it."""

from dataclasses import dataclass

from geargeom.catalog.folder import Catalog
from geargeom.selection.duty import Duty
from geargeom.standards.methods import Figures

_TABLE = "factors/elements"


@dataclass(frozen=True)
class Pull:
    """`source` is the maker's row for the factor k; it is empty where the factor is our own."""

    element: str
    factor: float
    pitch_diameter_mm: float
    source: str = ""

    def force_n(self, torque_nm: float) -> float:
        """2 T k / d."""
        return 2000 * abs(torque_nm) * self.factor / self.pitch_diameter_mm


def pull_of(catalog: Catalog, duty: Duty, figures: Figures) -> Pull | None:
    """None if the duty has no element that pulls."""
    element = duty.element
    if element is None or element == "coupling" or not duty.pitch_diameter_mm:
        return None
    row = catalog.table(_TABLE).get(element) if catalog.has(_TABLE) else None
    if row and (printed := row.number("factor")):
        return Pull(element, printed, duty.pitch_diameter_mm, row.source)
    ours = {
        "sprocket": figures.chain_pull_factor,
        "gear": figures.gear_pull_factor,
        "v-belt": figures.v_belt_pull_factor,
        "flat-belt": figures.flat_belt_pull_factor,
    }
    return Pull(element, ours[element], duty.pitch_diameter_mm)
