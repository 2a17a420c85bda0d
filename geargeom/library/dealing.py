"""Who builds what. The geometries of one size have most parts in common, so they stay together where they can."""

import math
from collections.abc import Iterator, Sequence
from itertools import count, groupby, islice

from geargeom.library.fingerprints import digest
from geargeom.library.manifest import Shard
from geargeom.library.plan import Planned

_LONGEST_BATCH = 24  # its files are held in memory, and are lost if the run is killed


def _size(one: Planned) -> tuple[str, str]:
    return one.listing.catalog, one.listing.size


def _type(one: Planned) -> tuple[str, str]:
    return one.listing.catalog, one.listing.type


def share_of(planned: Sequence[Planned], shard: Shard) -> list[Planned]:
    """Each type's sizes are shuffled and cut into even runs, so that each shard gets a like mix of work."""
    share = []
    turns = count()
    for _, alike in groupby(sorted(planned, key=lambda one: (_type(one), digest(_size(one)), one.name)), _type):
        geometries = list(alike)
        numbers = sorted(next(turns) % shard.of + 1 for _ in geometries)
        share += [one for one, number in zip(geometries, numbers, strict=True) if number == shard.number]
    return share


def batches(work: Sequence[Planned], workers: int) -> Iterator[list[Planned]]:
    """A maker's size in all its types, unit by unit. They get shorter toward the end, so that no worker waits long."""
    left = len(work)
    for _, alike in groupby(sorted(work, key=lambda one: (_size(one), _type(one), one.name)), _size):
        while batch := list(islice(alike, min(_LONGEST_BATCH, max(3, math.ceil(left / workers / 2))))):
            left -= len(batch)
            yield batch
