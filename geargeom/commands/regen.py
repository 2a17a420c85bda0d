"""`geargeom regen`."""

import re
from collections.abc import Sequence
from contextlib import closing, nullcontext
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Annotated, Any, Unpack

from geargeom.catalog.registry import Catalogs, open_catalogs
from geargeom.commands import text
from geargeom.commands.lint import listing
from geargeom.drawing.remarks import sheet_remarks
from geargeom.errors import InputError
from geargeom.files import PathLike, check_writable, write_files
from geargeom.inputs import quantities as q
from geargeom.inputs.fields import Field, Typed, read_inputs
from geargeom.inputs.values import Choices, File, Parsed, Switch
from geargeom.library import lockfile
from geargeom.library.geometries import Scope, Sides, Unbuilt
from geargeom.library.manifest import Shard
from geargeom.library.plan import Planner, has_errors
from geargeom.library.update import Update, locked
from geargeom.lint.finding import LintFinding
from geargeom.messages import mention
from geargeom.output.arguments import FileArguments, file_options
from geargeom.output.plan import FileOptions
from geargeom.records import Record, for_front
from geargeom.selection.arguments import CATALOG, TYPE
from geargeom.spec.arguments import SIDES
from geargeom.workers import JOBS, TIMEOUT, Pool, cores

EXAMPLES = """
geargeom regen --type TDA --out outputs/library
geargeom regen --out outputs/library --shard 2/4 --formats step,dxf,pdf
geargeom regen --out outputs/library --check
geargeom regen --lock outputs/units.lock
"""
_LISTED = 20
_MOST_SHARDS = 1000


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


def _shard(typed: Any, name: str) -> Shard:
    written = "/".join(map(str, typed)) if isinstance(typed, (tuple, list)) else str(typed)
    match = re.fullmatch(r"\s*([0-9]{1,6})\s*/\s*([0-9]{1,6})\s*", written)
    if not match or not 1 <= int(match[1]) <= int(match[2]) <= _MOST_SHARDS:
        fix = f"Write K/N, such as 2/4, with K from 1 to N and N at most {_MOST_SHARDS}."
        raise InputError(f"{mention(name)} is '{written[:40]}'. {fix}", name)
    return Shard(int(match[1]), int(match[2]))


_SHARD = Field(Parsed(_shard, metavar="K/N"), "do one of N even shares; copy the folders together afterwards")
_SIDES = Field(Choices(SIDES, metavar="LIST"), "in place of the default side")


def _failures(unbuilt: Sequence[Unbuilt], expected: bool) -> tuple[Failure, ...]:
    return tuple(dict.fromkeys(Failure(one.unit, one.unit, one.reason) for one in unbuilt if one.expected == expected))


def _update_lock(path: Path, scope: Scope, sides: Sides, check: bool) -> Regenerated:
    old = lockfile.read_lock(path)
    findings = tuple(finding for maker in scope.makers.values() for finding in scope.lint(maker))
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


def _update_library(planner: Planner, pool: Pool, shard: Shard | None, check: bool) -> Regenerated:
    findings = planner.plan(None if check else pool)
    if has_errors(findings):
        return Regenerated(False, findings=findings)
    with nullcontext() if check else locked(planner.root):
        update = Update(planner, shard)
        index = None if check else update.apply(pool)
        stale = (*update.stale(), *(update.stale_index() if check else ()))
    broken = (Failure(update.manifest.listings[name].unit, name, why) for name, why in sorted(update.failed.items()))
    failed = (*_failures(planner.unbuilt, expected=False), *broken)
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


def regen(
    *,
    out: Annotated[PathLike | None, Field(File(metavar="DIR"), "the library's folder; it is made if need be")] = None,
    lock: Annotated[PathLike | None, Field(File(), "in place of a library: keep each Spec's fingerprint")] = None,
    catalog: Annotated[str | None, CATALOG] = None,
    type: Annotated[str | None, TYPE] = None,
    output_side: Annotated[str | Sequence[str] | None, _SIDES] = None,
    input_side: Annotated[str | Sequence[str] | None, _SIDES] = None,
    jobs: Annotated[Typed, JOBS] = None,
    timeout: Annotated[q.Number, TIMEOUT] = 120,
    shard: Annotated[str | tuple[int, int] | None, _SHARD] = None,
    check: Annotated[bool, Field(Switch(), "write nothing; exit 1 if anything is stale")] = False,
    catalogs: PathLike | Catalogs | None = None,
    **arguments: Unpack[FileArguments],
) -> Regenerated:
    """Bring the library in the folder `out`, or the lock file `lock`, up to date. With `check`, write nothing.

    The calling script needs no `__main__` guard.
    """
    given = read_inputs(regen, locals())
    options = file_options(given)
    sides = {name: sorted(given[name]) for name in ("output_side", "input_side") if name in given}
    scope = Scope(open_catalogs(catalogs), catalog, type)
    check = "check" in given
    if lock and not out:
        if "shard" in given or options != FileOptions():
            advice = f"Leave out {mention('shard')} and the flags for files."
            raise InputError(f"A lock holds Specs, not files. {advice}", "lock")
        return for_front(_update_lock(Path(lock), scope, sides, check))
    if lock or not out:
        choice = f"{mention('out')} DIR for a library, or {mention('lock')} FILE for a lock"
        raise InputError(f"Give either {choice}.", "out")
    root = Path(out) if check else check_writable(out)
    if root.is_file():
        raise InputError(f"{root} is a file. Give the library's folder, or {mention('lock')} for a lock.", "out")
    with closing(Pool(given["jobs"] or cores(), given["timeout"])) as pool:
        remarks = sheet_remarks(options.sheets, options.formats)
        result = _update_library(Planner(root, scope, options, sides), pool, given["shard"], check)
    return for_front(replace(result, notes=(*result.notes, *remarks)))


def _names(names: Sequence[str]) -> str:
    more = [f"and {len(names) - _LISTED} more (--json lists them all)"] if len(names) > _LISTED else []
    return "\n".join(f"  {name}" for name in [*names[:_LISTED], *more])


def render(result: Regenerated) -> str:
    if has_errors(result.findings):
        return text.section("Lint found errors, so nothing was written", listing(result.findings))
    changed = {"Written" if result.lock else "Built": result.built, "Removed": result.removed, "Stale": result.stale}
    counts = "".join(f"{len(names)} {title.lower()}, " for title, names in changed.items() if names)
    summary = f"{'Lines' if result.lock else 'Files'}: {counts}{result.unchanged} unchanged."
    fix = " Run the same command without --check." if result.stale and not result.failed else ""
    return text.paragraphs(
        *(text.section(title, _names(names)) for title, names in changed.items()),
        text.listed("Skipped", (f"{one.name}: {one.reason}" for one in result.skipped)),
        text.listed("Failed", (f"{one.name}: {one.reason}" for one in result.failed)),
        text.section("Lint", listing(result.findings)),
        text.listed("Notes", result.notes),
        summary + fix + (f" Open {result.index}" if result.index else ""),
    )
