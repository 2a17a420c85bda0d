"""Work that takes minutes, such as a plant. Each task has a process of its own, which cancelling ends."""

import asyncio
import json
import weakref
from dataclasses import dataclass, replace
from typing import Any, Literal

from geargeom.errors import GeargeomError, InputError
from geargeom.records import plain
from geargeom.web.answers import Workplace
from geargeom.web.away import Asked, Reply
from geargeom.web.holdings import Held, Holdings
from geargeom.web.refusals import BuildFailed, failure_of, refusal_of
from geargeom.web.routes import ROUTES
from geargeom.web.uploads import MEMORY_LIMIT_MB
from geargeom.workers import Pool

AT_ONCE = 2
MOST_UNFINISHED = 8
TIME_LIMIT_S = 3600
_NICENESS = 15  # below selections and single models


@dataclass(frozen=True)
class TaskState:
    """`arguments` are those that it was started with. `answer` is the result, or once it has failed, the refusal."""

    ticket: str
    arguments: tuple[tuple[str, ...], ...]
    state: Literal["waiting", "running", "done", "failed"] = "waiting"
    done: int = 0
    total: int = 0
    doing: str = ""
    answer: Any = None


class Tasks:
    def __init__(self, holdings: Holdings) -> None:
        self._holdings = holdings
        self._places = asyncio.Semaphore(AT_ONCE)
        self._states: weakref.WeakKeyDictionary[Held, TaskState] = weakref.WeakKeyDictionary()
        self._unfinished: set[asyncio.Task[None]] = set()

    def start(self, browser: str, asked: Asked, arguments: list[tuple[str, str]]) -> TaskState:
        if len(self._unfinished) >= MOST_UNFINISHED:
            raise BuildFailed(f"{MOST_UNFINISHED} long jobs are under way already. Try again later.", 503)
        held = self._holdings.add(browser, asked.route)
        workplace = Workplace(held.folder)
        workplace.downloads.mkdir()
        pool = Pool(1, TIME_LIMIT_S, _NICENESS, "geargeom.web.away", MEMORY_LIMIT_MB)
        self._states[held] = TaskState(held.ticket, tuple(arguments))
        running = asyncio.create_task(self._run(held, pool, replace(asked, workplace=workplace)))
        self._unfinished.add(running)
        running.add_done_callback(self._unfinished.discard)

        def stop() -> None:
            running.cancel()
            pool.close()

        held.stop = stop
        return self._states[held]

    async def _outcome(self, pool: Pool, asked: Asked) -> tuple[bool, Any]:
        """Whether it succeeded, and the JSON of its result or of its refusal."""
        try:
            outcome = await asyncio.to_thread(pool.run_one, asked)
            if outcome.failure:
                raise failure_of(outcome, reads_uploads=True)
        except GeargeomError as error:
            return False, plain(refusal_of(error, ROUTES[asked.route].query.front))
        finally:
            pool.close()
        reply = Reply.of(outcome.result)
        return reply.status == 200, json.loads(reply.content.data)

    async def _run(self, held: Held, pool: Pool, asked: Asked) -> None:
        async with self._places:
            self._states[held] = replace(self._states[held], state="running")
            held.ready, answer = await self._outcome(pool, asked)
        held.stop = None
        held.size = sum(one.stat().st_size for one in held.folder.rglob("*"))
        self._states[held] = replace(self._states[held], state="done" if held.ready else "failed", answer=answer)

    def state_of(self, held: Held) -> TaskState:
        if held not in self._states:
            raise InputError("This is the ticket of a file. Give that of a task.", "ticket")
        return replace(self._states[held], **Workplace(held.folder).progress()._asdict())
