"""The forms in which one size of reducer can serve an arrangement: mounting, input, work position and sides."""

from collections.abc import Iterator
from itertools import product
from typing import Any

from geargeom.drive.file import DriveFile
from geargeom.drive.keys import Arrangement
from geargeom.drive.swing import no_swing_base
from geargeom.errors import NotOffered
from geargeom.loads.masses import toward_machine, toward_motor
from geargeom.messages import mention
from geargeom.order.model import Miss, Order
from geargeom.order.resolve import in_form
from geargeom.spec.make import offered_options
from geargeom.spec.model import Spec
from geargeom.spec.unit import Unit
from geargeom.spec.values import Vec, Z

ARM = "torque-arm"
_FLANGE_INPUTS = ("motor", "lantern", "compact")
_POSITIONS = (None, 1, 2, 3, 4, 5, 6)
_SIDES = (None, "left", "right")


def _way(direction: Vec) -> str:
    return "up" if direction.z > 0.9 else "down" if direction.z < -0.9 else "level"


def _unsuited(spec: Spec[Any], arrangement: Arrangement, file: DriveFile) -> str | None:
    interface = spec.interface
    support = interface.support
    output = _way(toward_machine(interface))
    motor = _way(toward_motor(interface))
    free = file.unit or "position" in file.form or len(file.request.types) == 1
    axis = file.machine.axis or (None if free else "level")
    if axis not in (None, output):
        return f"Its output is {output}, and {mention('machine.axis')} is {axis}."
    if not (interface.arm or (support and support.holes)):
        return "The catalogue does not dimension how it is held in this form."
    if arrangement == "flange-motor":
        wanted = {"upright": ("up",), "level": ("level",), None: ("up", "level")}[file.motor.attitude]
        fixed = "position" in file.form and file.motor.attitude is None
        problem = f"Its input is {motor}, not {file.motor.attitude or 'up or level'}."
        return None if motor in wanted or fixed else problem
    if motor != "level" or output != "level":
        return "A motor on feet needs both its shafts level; a flange motor does not."
    if arrangement == "shaft-mounted" and (reason := no_swing_base(spec)):
        return reason
    if arrangement == "base-frame" and not (support and support.pads and support.normal == -Z):
        return "It has no feet underneath to stand on a base frame."
    return None


def _awkwardness(order: Order) -> tuple[bool, bool, bool]:
    """Best is a unit that stands on the floor, on through bolts, in its first work position."""
    support = order.model.interface.support
    on_wall = bool(support and support.normal != -Z)
    tapped = bool(support and support.holes[0].tapped)
    return on_wall, order.unit.position not in (None, 1), tapped


def _mounted(file: DriveFile, arrangement: Arrangement, order: Order) -> Iterator[Order | Miss]:
    """With each mounting and each kind of input that the arrangement allows."""
    inputs: list[dict[str, Any]] = [{"input": "shaft"}]
    if arrangement == "flange-motor":
        frame = {"motor_frame": file.motor.frame.name} if file.motor.frame else {}
        offered = order.spec and offered_options(order.request.catalogs, order.unit).get("input")
        made_first = sorted(_FLANGE_INPUTS, key=lambda kind: kind not in (offered or ()))  # its miss says the most
        kinds = [file.form["input"]] if "input" in file.form else made_first
        inputs = [{"input": kind, **frame} for kind in kinds]
    asked = order.request.duty.options.get("mounting")
    footed = [mounting for mounting in order.type.mountings if mounting != ARM] or order.type.mountings
    for mounting, options in product([asked] if asked else footed, inputs):
        yield in_form(order, {"mounting": mounting, **options})


def _varied(file: DriveFile, order: Order, **choices: tuple[Any, ...]) -> Iterator[Order]:
    """In each offered combination of those `choices` that the file leaves open."""
    open_choices = {name: values for name, values in choices.items() if name not in file.form}
    for values in product(*open_choices.values()):
        varied = in_form(order, {name: value for name, value in zip(open_choices, values, strict=True) if value})
        if isinstance(varied, Order):
            yield varied


def forms(file: DriveFile, arrangement: Arrangement, order: Order) -> list[Order]:
    """The size in its best form, then the same with its shafts on the other sides. Refused if no form suits."""
    mounted = list(_mounted(file, arrangement, order))
    placed = [each for one in mounted if isinstance(one, Order) for each in _varied(file, one, position=_POSITIONS)]
    suited = [one for one in placed if not _unsuited(one.model, arrangement, file)]
    if not suited:
        offered = offered_options(order.request.catalogs, order.unit).get("input") or ()
        reasons = [_unsuited(one.model, arrangement, file) or "" for one in placed]
        if arrangement != "flange-motor" or set(offered) - {"shaft"}:
            misses = (one for one in mounted if isinstance(one, Miss))
            reasons += [miss.reason for miss in sorted(misses, key=lambda miss: miss.field == "input")]
        raise NotOffered([*reasons, "The catalogue prints no motor lantern or flange for it."][0])
    best = min(suited, key=_awkwardness)
    seats = file.machine.seats if best.unit.output == "hollow" else ()
    bores = (None, (seats[-1].nominal_mm,)) if seats else (None,)
    distinct: dict[Unit, Order] = {}
    for one in _varied(file, best, bores=bores, output_side=_SIDES, input_side=_SIDES):
        if not _unsuited(one.model, arrangement, file):
            distinct.setdefault(one.unit, one)
    return sorted(distinct.values(), key=lambda one: one.unit.input_side == one.unit.output_side)
