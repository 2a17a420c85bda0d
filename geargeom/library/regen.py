"""The work of `regen`: bring a library of files, or a lock, up to date."""

from collections.abc import Sequence
from contextlib import closing, nullcontext
from dataclasses import dataclass, replace
from pathlib import Path

from geargeom.catalog.registry import Catalogs
from geargeom.errors import InputError
from geargeom.files import PathLike, check_writable, write_files
from geargeom.library import folder, lockfile
from geargeom.library.fingerprints import Code
from geargeom.library.gate import has_errors, lint, plan_and_lint
from geargeom.library.geometries import Scope, Sides, Unbuilt
from geargeom.library.manifest import Shard
from geargeom.library.memo import Memo
from geargeom.library.plan import Planner
from geargeom.library.update import Update
from geargeom.lint.finding import LintFinding
from geargeom.messages import mention
from geargeom.output.plan import FileOptions
from geargeom.records import Record
from geargeom.workers import Pool, cores

MOST_JOBS = 256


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


def _failures(unbuilt: Sequence[Unbuilt], expected: bool) -> tuple[Failure, ...]:
    return tuple(dict.fromkeys(Failure(one.unit, one.unit, one.reason) for one in unbuilt if one.expected == expected))


def _update_lock(path: Path, scope: Scope, sides: Sides, check: bool) -> Regenerated:
    old = lockfile.read_lock(path)
    findings = tuple(finding for maker in scope.makers.values() for finding in lint(maker, scope))
    if has_errors(findings):
        return Regenerated(False, findings=findings)
    current = {}
    unbuilt = []
    for maker in scope.makers.values():
        for found in (one for unit_type in scope.types_of(maker) for one in maker.geometries(unit_type, sides)):
            if isinstance(found, Unbuilt):
                unbuilt.append(found)
            else:
                current[found.name] = lockfile.fingerprint(found)
    kept = {name: value for name, value in old.items() if not scope.covers(name)}
    moved = tuple(sorted(name for name, value in current.items() if old.get(name) != value))
    gone = tuple(sorted(old.keys() - current.keys() - kept.keys()))
    failed = _failures(unbuilt, expected=False)
    skipped = _failures(unbuilt, expected=True)
    result = Regenerated(True, unchanged=len(current) - len(moved), skipped=skipped, findings=findings, lock=path)
    if check or failed:
        return replace(result, ok=not (moved or gone or failed), stale=tuple(sorted(moved + gone)), failed=failed)
    if moved or gone or not old:
        write_files({path: lockfile.lock_text(kept | current)})
    return replace(result, built=moved, removed=gone)


def regen(
    *,
    out: PathLike | None,
    lock: PathLike | None,
    catalogs: Catalogs,
    catalog: str | None,
    type: str | None,
    sides: Sides,
    jobs: int | None,
    timeout: float,
    shard: tuple[int, int] | None,
    check: bool,
    options: FileOptions,
) -> Regenerated:
    """Update the library in the folder `out`, or the lock file `lock`. With `check`, write nothing.

    `jobs` is the number of workers, or None for one on each core. `timeout` is in seconds, for one geometry.
    """
    scope = Scope(catalogs, catalog, type)
    if lock and not out:
        if shard or options != FileOptions():
            advice = f"Leave out {mention('shard')} and the flags for files."
            raise InputError(f"A lock holds Specs, not files. {advice}", "lock")
        return _update_lock(Path(lock), scope, sides, check)
    if lock or not out:
        raise InputError(
            f"Give either {mention('out')} DIR for a library, or {mention('lock')} FILE for a lock.", "out"
        )
    root = Path(out) if check else check_writable(out)
    if root.is_file():
        raise InputError(f"{root} is a file. Give the library's folder, or {mention('lock')} for a lock.", "out")
    code = Code()
    memo = Memo(root, code.whole())
    planner = Planner(code, memo, options, sides)
    index = None
    with closing(Pool(jobs or min(cores(), MOST_JOBS), timeout)) as pool:
        linted = (plan_and_lint(planner, maker, scope, None if check else pool) for maker in scope.makers.values())
        findings = tuple(finding for found in linted for finding in found)
        if has_errors(findings):
            return Regenerated(False, findings=findings)
        with nullcontext() if check else folder.locked(root):
            update = Update(root, planner, scope, Shard(*shard) if shard else None)
            if not check:
                try:
                    update.remove_obsolete()
                    update.build(pool)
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
        skipped=_failures(planner.unbuilt, expected=True),
        findings=findings,
        index=index,
        notes=tuple(update.notes),
    )
