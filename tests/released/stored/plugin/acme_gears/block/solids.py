"""From a Spec to solids."""

from geargeom.spec.model import Spec
from geargeom.templates.parts import Part, box, foot_pads, fuse, shaft_end

from .spec import Body


def parts(spec: Spec[Body]) -> list[Part]:
    housing = fuse(box(spec.body.block), *foot_pads(spec.interface.mounts[0]))
    return [Part("housing", housing), *(part for end in spec.interface.shafts for part in shaft_end(end))]
