"""Fewer spares: the tags that could take another tag's larger reducer, so that one spare serves them all."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from geargeom.plant.design import Pick
from geargeom.plant.wanted import Wanted
from geargeom.records import Record

_SHOWN_OVERSIZE = 1.0  # with no request, a unit up to twice as strong is shown
_NEAR_RATIO = 1.25  # beyond it no speed tolerance is met, so none is tried
_MOST_TRIED = 3  # other units, for each

Picks = Callable[[Sequence[Wanted]], list[Pick | None]]


@dataclass(frozen=True)
class Sharing(Record):
    """`tags` could all take the unit of `with_tags`. `oversize` is its rated torque over their own unit's, less one."""

    tags: tuple[str, ...]
    own: str
    shared: str
    with_tags: tuple[str, ...]
    oversize: float
    taken: bool


def _on(wanted: Wanted, host: Pick) -> Wanted:
    """With the host's unit, and with its form as far as the row leaves that open."""
    return wanted.with_keys({"reducer.unit": f"{host.catalog}:{host.unit}", "reducer.ratio": host.ratio, **host.form})


def _oversize(own: Pick, host: Pick) -> float:
    return host.torque_nm / own.torque_nm - 1


def _may_serve(host: Pick, own: Pick, limit: float) -> bool:
    is_near = 1 / _NEAR_RATIO < host.ratio / own.ratio < _NEAR_RATIO and host.arrangement == own.arrangement
    return host.designation != own.designation and is_near and own.torque_nm > 0 and 0 <= _oversize(own, host) <= limit


def sharings(
    own: Sequence[tuple[Wanted, Pick | None]], picks: Picks, limit: float | None
) -> tuple[tuple[Sharing, ...], Mapping[str, Wanted]]:
    """What can be shared, and by tag the drives that then change. With a `limit` on the oversize, it is taken.

    Each drive is chosen anew on the other unit, and must come out as the very same thing to order, with no more
    conditions than it had. A unit is given up only if all its tags can do without it.
    """
    groups: dict[tuple[str, str], list[tuple[Wanted, Pick]]] = defaultdict(list)
    for wanted, pick in own:
        if pick:
            groups[pick.catalog, pick.designation].append((wanted, pick))
    units = {key: members[0][1] for key, members in groups.items()}
    pairs = []
    for guest, unit in units.items():
        hosts = [key for key in units if _may_serve(units[key], unit, max(limit or 0, _SHOWN_OVERSIZE))]
        nearest = sorted(hosts, key=lambda key: units[key].torque_nm)[:_MOST_TRIED]
        pairs += [(_oversize(unit, units[host]), guest, host) for host in nearest]
    tried = iter(picks([_on(wanted, units[host]) for _, guest, host in pairs for wanted, _ in groups[guest]]))
    possible = []
    for oversize, guest, host in pairs:
        results = [(next(tried), pick) for _, pick in groups[guest]]
        if all(
            new and (new.catalog, new.designation) == host and new.conditions <= old.conditions for new, old in results
        ):
            possible.append((oversize, guest, host))
    found = []
    moved: dict[str, Wanted] = {}
    given_up = set()
    kept = set()
    for oversize, guest, host in sorted(possible):
        if guest in given_up or guest in kept or host in given_up:
            continue
        given_up.add(guest)
        kept.add(host)
        tags, with_tags = (tuple(wanted.tag for wanted, _ in groups[key]) for key in (guest, host))
        is_taken = limit is not None and oversize <= limit
        found.append(Sharing(tags, guest[1], host[1], with_tags, round(oversize, 3), is_taken))
        moved |= {wanted.tag: _on(wanted, units[host]) for wanted, _ in groups[guest] if is_taken}
    return tuple(found), moved
