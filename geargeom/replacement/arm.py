"""What a substitute changes at the torque arm's anchor."""

from collections.abc import Iterator

from geargeom.replacement.difference import SAME_MM, Difference, Pair, Work, distance, work

_NEW_ANCHOR_MM = 200  # a new anchor is as much work as a move by so far


def arm_work(pair: Pair) -> Iterator[Difference]:
    old, new = (unit.arm for unit in pair)
    if old and new:
        moved = (new.centre - old.centre).length
        jobs = [f"move the arm's anchor {distance(moved)}"] if moved > SAME_MM else []
        axis = pair.old.output.out
        was_buffered, is_buffered = (abs(arm.direction.dot(axis)) < 0.5 for arm in (old, new))
        if abs(new.direction.dot(old.direction)) < 0.5:
            jobs = [f"new anchor for {'rubber buffers' if is_buffered else 'a pinned arm'}"]
            moved = max(moved, _NEW_ANCHOR_MM)
        elif new.diameter.value != old.diameter.value:
            size = f"Ø{new.diameter.value:g}"
            jobs.append(f"new buffers for a {size} hole" if is_buffered else f"new {size} pin")
        eyes = [
            f"Ø{arm.diameter.value:g} at {arm.centre.cross(axis).length:.0f}{', for buffers' if buffered else ''}"
            for arm, buffered in ((old, was_buffered), (new, is_buffered))
        ]
        needed = work("arm", ", ".join(jobs), moved) if jobs else Work()
        yield pair.difference("torque arm", eyes, (old.grade, new.grade), needed)
    elif old or new:
        yield work("arm", "new anchor for the torque arm", _NEW_ANCHOR_MM).for_change("torque arm")
