"""The slow work, in the worker pool: only what is not known from an earlier run, whole or killed."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from functools import partial
from pkgutil import resolve_name
from typing import Any, TypeVar

from geargeom.library.fingerprints import digest
from geargeom.library.progress import Progress
from geargeom.plant.design import Design, Pick
from geargeom.plant.state import Entry, State, Store
from geargeom.plant.wanted import OF_THE_ISSUE, Sources, Wanted
from geargeom.workers import Outcome, Pool

T = TypeVar("T")
_LIGHT = "geargeom.plant.making"
_KERNEL = "geargeom.plant.solids"


def _call(function: str, *arguments: object) -> object:
    return resolve_name(function)(*arguments)


def job(function: str, *arguments: object) -> Callable[[], object]:
    """A call of `module:function` in this package, which only the worker imports."""
    return partial(_call, f"{__package__}.{function}", *arguments)


@dataclass
class Work:
    """With no `store`, no file is made."""

    sources: Sources
    store: Store | None
    state: State
    workers: int
    time_limit_s: float
    tried: dict[str, Pick | None] = field(default_factory=dict)  # the picks that this run has asked for

    def run(
        self, doing: str, jobs: Mapping[T, Callable[[], object]], preload: str = _KERNEL
    ) -> Iterator[tuple[T, Outcome]]:
        if not jobs:
            return
        pool = Pool(min(self.workers, len(jobs)), self.time_limit_s, preload=preload)
        with closing(Progress(len(jobs), doing=doing)) as progress, closing(pool.run(jobs.items())) as outcomes:
            for label, outcome in outcomes:
                yield label, outcome
                progress.advance(label if isinstance(label, str) else "")

    def picks(self, drives: Sequence[Wanted]) -> list[Pick | None]:
        keys = [wanted.key(self.sources) for wanted in drives]
        self.tried |= {key: self.state.picks[key] for key in keys if key in self.state.picks}
        unknown = {(key,): one for key, one in zip(keys, drives, strict=True) if key not in self.tried}
        jobs = {label: job("making:pick", one, self.sources) for label, one in unknown.items()}
        outcomes = self.run("Trying reducers that tags could share", jobs, _LIGHT)
        self.tried |= {key: outcome.result for (key,), outcome in outcomes if not outcome.failure}
        return [self.tried.get(key) for key in keys]

    def entries(self, drives: Sequence[Wanted]) -> dict[str, Entry]:
        """By tag. One whose worker crashed has no key, so the next run tries it again."""
        store = self.store
        last = {one.name: one.entry for one in self.state.tags}
        issued = self.state.last_issued
        found = {}
        jobs: dict[str, Any] = {}
        turns = {}
        for wanted in drives:
            tag = wanted.tag
            key = wanted.key(self.sources)
            earlier = issued.get(tag)
            turns[tag] = digest(key, earlier and earlier.kit, [wanted.files.get(name) for name in OF_THE_ISSUE])
            if store and tag in last and last[tag].key == key and store.is_whole(last[tag]):
                found[tag] = last[tag]
            elif store and (waiting := store.waiting(turns[tag])):
                found[tag] = waiting
            else:
                has_kit = bool(store and earlier and store.is_whole(earlier))
                jobs[tag] = job("making:make", wanted, self.sources, bool(store), earlier, has_kit)
        for tag, outcome in self.run("Making the drives" if store else "Checking the drives", jobs):
            if outcome.failure:
                found[tag] = Entry("", Design(error=f"Its drive could not be made. {outcome.message}"))
                continue
            found[tag], kit = outcome.result
            if store:
                store.set_by(turns[tag], found[tag], kit)
        return found
