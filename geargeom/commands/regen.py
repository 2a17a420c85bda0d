"""`geargeom regen`."""

import re
from collections.abc import Sequence
from typing import Annotated, Any, Unpack

from geargeom.catalog.registry import Catalogs, open_catalogs
from geargeom.commands import text
from geargeom.commands.lint import listing
from geargeom.errors import InputError
from geargeom.files import PathLike
from geargeom.inputs import quantities as q
from geargeom.inputs.fields import Field, Typed, read_inputs
from geargeom.inputs.values import Choices, File, Parsed, Quantity, Switch, whole_number
from geargeom.library import regen as library
from geargeom.library.gate import has_errors
from geargeom.library.regen import MOST_JOBS, Failure, Regenerated
from geargeom.messages import mention
from geargeom.output.arguments import FileArguments, file_options
from geargeom.records import for_front
from geargeom.selection.arguments import CATALOG, TYPE
from geargeom.spec.arguments import SIDES

EXAMPLES = """
geargeom regen --type TDA --out outputs/library
geargeom regen --out outputs/library --shard 2/4 --formats step,dxf,pdf
geargeom regen --out outputs/library --check
geargeom regen --lock outputs/units.lock
"""
_LISTED = 20
_MOST_SHARDS = 1000


def _shard(typed: Any, name: str) -> tuple[int, int]:
    written = "/".join(map(str, typed)) if isinstance(typed, (tuple, list)) else str(typed)
    match = re.fullmatch(r"\s*([0-9]{1,6})\s*/\s*([0-9]{1,6})\s*", written)
    if not match or not 1 <= int(match[1]) <= int(match[2]) <= _MOST_SHARDS:
        fix = f"Write K/N, such as 2/4, with K from 1 to N and N at most {_MOST_SHARDS}."
        raise InputError(f"{mention(name)} is '{written[:40]}'. {fix}", name)
    return int(match[1]), int(match[2])


_SHARD = Field(Parsed(_shard, metavar="K/N"), "do one of N even shares; copy the folders together afterwards")
_SIDES = Field(Choices(SIDES, metavar="LIST"), "in place of the default side")
_TIMEOUT = Field(Quantity(q.Kind("s", {"s": 1, "min": 60}, 0.001, 86_400)), "for one geometry", default=120)


def regen(
    *,
    out: Annotated[PathLike | None, Field(File(metavar="DIR"), "the library's folder; it is made if need be")] = None,
    lock: Annotated[PathLike | None, Field(File(), "in place of a library: keep each Spec's fingerprint")] = None,
    catalog: Annotated[str | None, CATALOG] = None,
    type: Annotated[str | None, TYPE] = None,
    output_side: Annotated[str | Sequence[str] | None, _SIDES] = None,
    input_side: Annotated[str | Sequence[str] | None, _SIDES] = None,
    jobs: Annotated[Typed, Field(whole_number(1, MOST_JOBS), "worker processes; by default one per core")] = None,
    timeout: Annotated[q.Number, _TIMEOUT] = 120,
    shard: Annotated[str | tuple[int, int] | None, _SHARD] = None,
    check: Annotated[bool, Field(Switch(), "write nothing; exit 1 if anything is stale")] = False,
    catalogs: PathLike | Catalogs | None = None,
    **arguments: Unpack[FileArguments],
) -> Regenerated:
    """Bring the library in the folder `out`, or the lock file `lock`, up to date. With `check`, write nothing.

    The calling script needs no `__main__` guard.
    """
    given = read_inputs(regen, locals())
    result = library.regen(
        options=file_options(given),
        sides={name: sorted(given[name]) for name in ("output_side", "input_side") if name in given},
        shard=given["shard"],
        jobs=given["jobs"],
        timeout=given["timeout"],
        catalogs=open_catalogs(catalogs),
        out=out,
        lock=lock,
        catalog=catalog,
        type=type,
        check="check" in given,
    )
    return for_front(result)


def _names(names: Sequence[str]) -> str:
    more = [f"and {len(names) - _LISTED} more (--json lists them all)"] if len(names) > _LISTED else []
    return "\n".join(f"  {name}" for name in [*names[:_LISTED], *more])


def _reasons(failures: Sequence[Failure]) -> str:
    return text.bullets(f"{failure.name}: {failure.reason}" for failure in failures)


def render(result: Regenerated) -> str:
    if has_errors(result.findings):
        return text.section("Lint found errors, so nothing was written", listing(result.findings))
    made = "Written" if result.lock else "Built"
    counts = {made.lower(): result.built, "removed": result.removed, "stale": result.stale}
    summary = ", ".join(f"{len(names)} {word}" for word, names in counts.items() if names)
    summary = f"{'Lines' if result.lock else 'Files'}: {summary + ', ' if summary else ''}{result.unchanged} unchanged."
    fix = " Run the same command without --check." if result.stale and not result.failed else ""
    return text.paragraphs(
        text.section(made, _names(result.built)),
        text.section("Removed", _names(result.removed)),
        text.section("Stale", _names(result.stale)),
        text.section("Skipped", _reasons(result.skipped)),
        text.section("Failed", _reasons(result.failed)),
        text.section("Lint", listing(result.findings)),
        text.section("Notes", text.bullets(result.notes)),
        summary + fix + (f" Open {result.index}" if result.index else ""),
    )
