"""`regen`."""

import re
from collections.abc import Sequence
from typing import Unpack, get_args

from geargeom.catalog.registry import Catalogs, open_catalogs
from geargeom.errors import InputError
from geargeom.files import PathLike
from geargeom.inputs import quantities as q
from geargeom.library import regen as library
from geargeom.library.geometries import Sides
from geargeom.library.regen import MOST_JOBS, Regenerated
from geargeom.output.arguments import FileArguments, read_file_options, refuse_unknown
from geargeom.spec.unit import Side

_MOST_SHARDS = 1000
_SECONDS = q.Kind("s", {"s": 1, "min": 60}, 0.001, 86_400)


def _shard(value: str | tuple[int, int] | None) -> tuple[int, int] | None:
    if value is None:
        return None
    text = "/".join(map(str, value)) if isinstance(value, (tuple, list)) else str(value)
    match = re.fullmatch(r"\s*([0-9]{1,6})\s*/\s*([0-9]{1,6})\s*", text)
    if not match or not 1 <= int(match[1]) <= int(match[2]) <= _MOST_SHARDS:
        raise InputError(
            f"--shard is '{text[:40]}'. Write K/N, such as 2/4, with K from 1 to N and N at most {_MOST_SHARDS}.",
            "shard",
        )
    return int(match[1]), int(match[2])


def _jobs(value: q.Number | None) -> int | None:
    if value is None:
        return None
    if not re.fullmatch(r"[0-9]{1,3}", text := str(value).strip()) or not 1 <= int(text) <= MOST_JOBS:
        raise InputError(f"--jobs is '{text[:40]}'. Give a whole number from 1 to {MOST_JOBS}.", "jobs")
    return int(text)


def _sides(**asked: str | Sequence[str] | None) -> Sides:
    sides = {}
    for field, value in asked.items():
        if value is not None:
            words = value[:100].split(",") if isinstance(value, str) else value
            sides[field] = sorted({q.choice(word, get_args(Side), field) for word in words})
    return sides


def regen(
    *,
    out: PathLike | None = None,
    lock: PathLike | None = None,
    catalog: str | None = None,
    type: str | None = None,
    output_side: str | Sequence[str] | None = None,
    input_side: str | Sequence[str] | None = None,
    jobs: q.Number | None = None,
    timeout: q.Number = 120,
    shard: str | tuple[int, int] | None = None,
    check: bool = False,
    catalogs: PathLike | Catalogs | None = None,
    **arguments: Unpack[FileArguments],
) -> Regenerated:
    """Bring the library in the folder `out`, or the lock file `lock`, up to date. With `check`, write nothing.

    The calling script needs no `__main__` guard.
    """
    refuse_unknown(arguments, FileArguments)
    return library.regen(
        options=read_file_options(arguments),
        sides=_sides(output_side=output_side, input_side=input_side),
        shard=_shard(shard),
        jobs=_jobs(jobs),
        timeout=q.quantity(timeout, _SECONDS, "timeout"),
        catalogs=open_catalogs(catalogs),
        out=out,
        lock=lock,
        catalog=catalog,
        type=type,
        check=check,
    )
