"""The room that a substitute needs beyond the old unit's."""

from collections.abc import Iterator

from geargeom.drawing.layout.views import direction_name
from geargeom.replacement.difference import NOTICED_MM, Difference, Pair, Work, work
from geargeom.spec.interface import OVERALL_SIZES
from geargeom.spec.values import X, Y, Z, bounds


def room_work(pair: Pair) -> Iterator[Difference]:
    """Where the new envelope reaches past the old. Of a measured unit only the sizes are known, not their place.

    Each is compared with the new unit's size in the same direction, whatever that unit calls it.
    """
    old, new = pair
    if "envelope" in old.unmeasured:
        return
    if old.volumes:
        before, after = (bounds(unit.volumes) for unit in pair)
        sizes: list[tuple[float, ...]] = [before.size.xyz, after.size.xyz]
        sides = [(axis, (after.high - before.high).dot(axis)) for axis in (X, Y, Z)]
        sides += [(-axis, (before.low - after.low).dot(axis)) for axis in (X, Y, Z)]
        names = {old.input.out: "toward the motor"} if old.input else {}
        names |= {Z: "above", -Z: "below", old.output.out: "toward the machine"}
        free = [(way, more) for way, more in sides if not (old.support and way == old.support.normal)]
        growth = [(more, names.get(way, f"at {direction_name(way)}")) for way, more in free]
    else:
        box = bounds(new.volumes).size
        sizes = [tuple(old.overall.values()), tuple(new.overall.get(axis, box.dot(axis)) for axis in old.overall)]
        growth = [(b - a, where) for a, b, where in zip(*sizes, ("in length", "in width", "in height"), strict=True)]
    growth = sorted(((more, where) for more, where in growth if more > NOTICED_MM), reverse=True)
    places = ", ".join(f"{more:.0f} mm {where}" for more, where in growth)
    needed = work("room", f"find room: {places}", max(more for more, _ in growth)) if growth else Work()
    shown = [" × ".join(f"{side:.0f}" for side in size) for size in sizes]
    yield pair.difference("envelope", shown, [unit.grade(*OVERALL_SIZES) for unit in pair], needed)
