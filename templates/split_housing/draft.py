"""A Spec in the making. Supports, shafts and options each add their share to it."""

from dataclasses import dataclass

from geargeom.spec.model import Spec
from geargeom.spec.values import Cylinder, Turn, X, Y, Z

from ..drafting import Drafting
from .body import Body, Casing, Lantern, Neck
from .housing import Housing


@dataclass
class Draft(Drafting):
    housing: Housing
    neck: Neck | None = None
    cowl: Cylinder | None = None
    guard: Cylinder | None = None
    lantern: Lantern | None = None

    def spec(self, casing: Casing) -> Spec[Body]:
        """The finished Spec, turned so that Z is up."""
        spec = Spec(
            unit=self.asked.with_only(**self.options),
            interface=self.interface(),
            body=Body(casing, self.neck, self.cowl, self.guard, self.lantern),
            envelope=tuple(self.envelope),
            measures=self.with_overall_sizes((X, Z, Y) if self.housing.flat else (X, Y, Z)),
            mass_kg=self.dims.optional("mass"),
            oil_l=self.dims.optional("oil"),
            notes=tuple(self.notes),
        )
        return spec.turned(Turn.upright(Y if self.housing.flat else Z))
