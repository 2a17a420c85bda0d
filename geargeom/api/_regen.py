"""`regen`."""

import re
from collections.abc import Mapping, Sequence
from contextlib import closing, nullcontext
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Unpack, get_args

from geargeom.catalog.registry import Catalogs, open_catalogs
from geargeom.errors import InputError
from geargeom.files import PathLike, check_writable, write_files
from geargeom.inputs import quantities as q
from geargeom.library import folder, lockfile
from geargeom.library.fingerprints import Code
from geargeom.library.gate import has_errors, lint, plan_and_lint
from geargeom.library.geometries import Maker, Scope, Sides, Unbuilt
from geargeom.library.memo import Memo
from geargeom.library.plan import Planner
from geargeom.library.pool import Pool, cores
from geargeom.library.update import Shard, Update
from geargeom.lint.finding import LintFinding
from geargeom.output.arguments import FileArguments, read_file_options, refuse_unknown
from geargeom.records import Record
from geargeom.spec.unit import Side

_MOST_JOBS, _MOST_SHARDS = 256, 1000
_SECONDS = q.Kind("s", {"s": 1, "min": 60}, 0.001, 86_400)


@dataclass(frozen=True)
class Failure(Record):
    """A unit that has no files, or no new ones. `name` is the geometry's, where it got as far as having one."""

    unit: str
    name: str
    reason: str


@dataclass(frozen=True)
class Regenerated(Record):
    """Names are files' paths in the library; for a lock, geometries. `stale` is what is still to do.

    `skipped` units need a cell that is unusable or empty. An error among lint's `findings` stopped the run.
    """

    ok: bool
    built: tuple[str, ...] = ()
    removed: tuple[str, ...] = ()
    stale: tuple[str, ...] = ()
    unchanged: int = 0
    failed: tuple[Failure, ...] = ()
    skipped: tuple[Failure, ...] = ()
    findings: tuple[LintFinding, ...] = ()
    index: Path | None = None
    lock: Path | None = None
    notes: tuple[str, ...] = ()


def _shard(value: str | Shard | None) -> Shard | None:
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


def _jobs(value: q.Number | None) -> int:
    if value is None:
        return min(cores(), _MOST_JOBS)
    if not re.fullmatch(r"[0-9]{1,3}", text := str(value).strip()) or not 1 <= int(text) <= _MOST_JOBS:
        raise InputError(f"--jobs is '{text[:40]}'. Give a whole number from 1 to {_MOST_JOBS}.", "jobs")
    return int(text)


def _sides(**asked: str | Sequence[str] | None) -> Sides:
    sides = {}
    for field, value in asked.items():
        if value is not None:
            words = value[:100].split(",") if isinstance(value, str) else value
            sides[field] = sorted({q.choice(word, get_args(Side), field) for word in words})
    return sides


def _failures(unbuilt: Sequence[Unbuilt], expected: bool) -> tuple[Failure, ...]:
    return tuple(dict.fromkeys(Failure(one.unit, one.unit, one.reason) for one in unbuilt if one.expected == expected))


def _lock(path: Path, scope: Scope, makers: Mapping[str, Maker], sides: Sides, check: bool) -> Regenerated:
    old = lockfile.read_lock(path)
    findings = tuple(finding for maker in makers.values() for finding in lint(maker, scope))
    if has_errors(findings):
        return Regenerated(False, findings=findings)
    kept, current, unbuilt = lockfile.outside(old, scope), {}, []
    for maker in makers.values():
        for type_id in scope.types[maker.id]:
            for found in maker.geometries(maker.catalog.types[type_id], sides):
                if isinstance(found, Unbuilt):
                    unbuilt.append(found)
                else:
                    current[found.name] = lockfile.fingerprint(found)
    moved = tuple(sorted(name for name, value in current.items() if old.get(name) != value))
    gone, failed = tuple(sorted(old.keys() - current.keys() - kept.keys())), _failures(unbuilt, False)
    result = Regenerated(
        True, unchanged=len(current) - len(moved), skipped=_failures(unbuilt, True), findings=findings, lock=path
    )
    if check or failed:
        return replace(result, ok=not (moved or gone or failed), stale=tuple(sorted(moved + gone)), failed=failed)
    if moved or gone or not old:
        write_files({path: lockfile.lock_text(kept | current)})
    return replace(result, built=moved, removed=gone)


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
    options, sides = read_file_options(arguments), _sides(output_side=output_side, input_side=input_side)
    part, pool = _shard(shard), Pool(_jobs(jobs), q.quantity(timeout, _SECONDS, "timeout"))
    opened = open_catalogs(catalogs)
    scope = Scope.of(opened, catalog, type)
    makers = {name: Maker(opened[name].folder, name) for name in scope.types}
    if lock and not out:
        if part or any(arguments.values()):
            raise InputError("A lock holds Specs, not files. Leave out --shard and the flags for files.", "lock")
        return _lock(Path(lock), scope, makers, sides, check)
    if lock or not out:
        raise InputError("Give either --out DIR for a library, or --lock FILE for a lock.", "out")
    root, code = Path(out) if check else check_writable(out), Code()
    if root.is_file():
        raise InputError(f"{root} is a file. Give the library's folder, or --lock for a lock.", "out")
    memo = Memo(root, code.whole())
    with closing(pool):
        planner = Planner(code, memo, options, sides)
        linted = (plan_and_lint(planner, maker, scope, None if check else pool) for maker in makers.values())
        findings = tuple(finding for found in linted for finding in found)
        if has_errors(findings):
            return Regenerated(False, findings=findings)
        with nullcontext() if check else folder.locked(root):
            update, index = Update(root, memo, scope, options, planner.planned, planner.spared, part), None
            if not check:
                try:
                    update.remove_obsolete()
                    update.build(makers, pool)
                    index = update.finish()
                finally:
                    memo.save()
            stale = (*update.stale(), *(update.stale_index() if check else ()))
    broken = sorted((one.name, one.listing.unit, reason) for one, reason in update.failed)
    failed = (*_failures(planner.unbuilt, False), *(Failure(unit, name, reason) for name, unit, reason in broken))
    return Regenerated(
        ok=not stale and not failed,
        built=tuple(sorted(update.built)),
        removed=tuple(update.removed),
        stale=stale,
        unchanged=update.unchanged,
        failed=failed,
        skipped=_failures(planner.unbuilt, True),
        findings=findings,
        index=index,
        notes=tuple(update.notes),
    )
